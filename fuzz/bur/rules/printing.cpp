// #65! !v   #1e21! !v   #-191! !.
#include "fuzz/bur/rules/probes.h"

namespace burdiff::bur::probes {

void add_printing(Rules& rules) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    rules.table.add(name, words, kPrinting, std::move(probes));
  };
  add("print/number", "printing a number", each_of({"#65! !v", "#0.5! !v", "#7! !", "#2.25! !"}));
  add("print/byte", "printing a byte", each_of({"#65! !.", "#122! !v.", "#48! !."}));
  add("print/line-feed", "printing with a line feed", each_of({"#66! !v", "#66! !v."}));
  add("print/no-line-feed", "printing without a line feed", each_of({"#66! !", "#66! !."}));
  add("print/number/whole", "printing a whole number", printing({"1", "100", "42"}));
  add("print/number/line-feed", "printing a number with a line feed", printing({"3", "67"}));
  add("print/number/no-line-feed", "printing a number without a line feed", printing({"3", "67"}, "!"));
  add("print/byte/line-feed", "printing a byte with a line feed", printing({"67", "33"}, "!v."));
  add("print/byte/no-line-feed", "printing a byte without a line feed", printing({"67", "33"}, "!."));
  add("print/several", "printing more than once",
      each_of({"#65! ! #66! !", "#65! !. #66! !.", "#65! !v #66! !v"}));
  add("print/number/whole/zero", "printing zero", printing({"0"}) + printing({"0"}, "!"));
  add("print/number/negative", "printing a negative number", printing({"-1", "-65", "-2.5"}));
  add("print/number/fraction", "printing a fraction", printing({"0.25", "12.5", "0.1"}));
}

void add_printing_edges(Rules& rules) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    rules.table.add(name, words, kPrinting, std::move(probes));
  };
  add("print/byte/fraction", "printing a fraction as a byte", printing({"65.9", "66.5", "67.75"}, "!."));
  add("print/byte/high", "printing a byte above 127", printing({"128", "200", "255"}, "!."));
  add("print/byte/control", "printing a control character", printing({"10", "13", "27", "1"}, "!."));
  add("print/byte/control/nul", "printing the byte 0", printing({"0"}, "!.") + printing({"0"}, "!v."));
  add("print/byte/over-255", "printing 256 or more as a byte", printing({"321", "1090", "256"}, "!."));
  add("print/byte/negative", "printing a negative number as a byte", printing({"-191", "-1", "-446"}, "!."));
  add("print/byte/negative/fraction", "printing a negative fraction as a byte",
      printing({"-191.5", "-1.9", "-190.25"}, "!."));
  add("print/byte/over-16-bits", "printing a number of more than 16 bits as a byte",
      printing({"65601", "16777281", "-16777151"}, "!."));
  add("print/byte/over-16-bits/at-limit", "printing a number just short of 2^31 as a byte",
      printing({"2147483647", "2147483647.5", "-2147483647"}, "!."));

  add("print/number/minus-zero", "printing -0", each_of({"#-0! !v", "#0! #-1! ` ? !v"}));
  add("print/number/over-6-digits", "printing more than 6 significant digits",
      printing({"1.234567", "123456.7", "0.123456789", "1.23456789012345"}));
  add("print/number/over-6-digits/over-15", "printing 16 or 17 significant digits",
      printing({"0.30000000000000004", "0.3333333333333333", "1.0000000000000002"}));
  add("print/number/rounded-fraction", "printing a fraction that a double cannot hold exactly",
      printing({"0.1", "0.3", "2.7"}));
  add("print/number/large", "printing a million or more in full",
      printing({"1000000", "12000000", "2000000000"}));
  add("print/number/large/over-31-bits", "printing 2^31 or more in full",
      printing({"2147483648", "5000000000", "1000000000000000"}));
  add("print/number/large/over-31-bits/over-53", "printing more than 2^53 in full",
      printing({"10000000000000000", "1152921504606846976", "4000000000000000000"}));
  add("print/number/large/over-31-bits/over-53/over-63", "printing 2^63 or more in full",
      printing({"10000000000000000000", "100000000000000000000", "999999999999999900000"}));
  add("print/number/small", "printing less than 0.001 in full", printing({"0.0005", "0.0001", "0.000025"}));
  add("print/number/small/under-0.0001", "printing less than 0.0001 in full",
      printing({"0.00005", "0.000001", "0.0000015"}));
  add("print/number/many-places", "printing in full a number of 17 or more places, or below 0.0001",
      printing({"20000000000000000", "0.00002"}));
  add("print/number/exponent-form", "printing a number in exponent form",
      printing({"1e22", "1.5e-8", "2.5e100", "1e-100"}));
  add("print/number/exponent-form/large", "printing 1e+21 or more", printing({"1e21", "1.5e30", "1e308"}));
  add("print/number/exponent-form/large/first", "printing a number from 1e+21 up to 1e+22",
      printing({"1e21", "9.5e21"}));
  add("print/number/exponent-form/small", "printing less than 0.000001",
      printing({"1e-10", "2.5e-30", "1e-300"}));
  add("print/number/exponent-form/small/one-digit", "printing an exponent of one digit",
      printing({"1e-8", "2.5e-9", "1e-7"}));
  add("print/number/exponent-form/small/one-digit/first", "printing a number from 1e-7 up to 0.000001",
      printing({"1e-7", "9.5e-7"}));
  add("print/number/exponent-form/small/subnormal", "printing a subnormal number",
      printing({"5e-324", "1.5e-310"}));
  add("print/number/not-finite", "printing an infinity or NaN", each_of({kInfinity + " !v", kNan + " !v"}));
  add("print/number/not-finite/infinity", "printing an infinity",
      each_of({kInfinity + " !", kMinusInfinity + " !"}));
  add("print/number/not-finite/infinity/negative", "printing -Infinity", each_of({kMinusInfinity + " !v"}));
  add("print/number/not-finite/nan", "printing NaN", each_of({kNan + " !", kNan + " !v"}));
}

}  // namespace burdiff::bur::probes
