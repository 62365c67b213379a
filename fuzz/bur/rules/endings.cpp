// !v   ?   #2147483648! !.   ~@, #65! !v @,@ ;
#include "fuzz/bur/rules/probes.h"

namespace burdiff::bur::probes {

void add_endings(Rules& rules) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    rules.table.add(name, words, kEndings, std::move(probes));
  };
  add("trap/stack-underflow", "too few values on the stack", each_of({"!v", "~$a?", "`", "‽=y*"}));
  add("trap/stack-underflow/print", "printing from an empty stack", each_of({"!", "!.", "!v."}));
  add("trap/stack-underflow/store", "setting a variable from an empty stack",
      each_of({"~$b?", "~$a? #65! !v"}));
  add("trap/stack-underflow/division", "dividing with too few values", each_of({"`114", "` #65! !v"}));
  add("trap/stack-underflow/comparison", "comparing with too few values", each_of({"‽(y*", "‽=y* #65! !v"}));
  add("trap/stack-underflow/one-short", "one value where two are needed", each_of({"#1! `", "#1! ‽=y*"}));
  add("trap/math-underflow", "fetching from an empty math stack",
      each_of({"?", "? #65! !v", "#65! ? !v", "#2! #2! ` ? ? #65! !v"}));
  add("trap/bad-character", "printing as a byte what cannot be one",
      each_of({"#4294967361! !.", "#-4294967231! !.", kInfinity + " !."}));
  add("trap/bad-character/too-large", "printing a magnitude over 2^31 as a byte",
      printing({"2147483713", "-2147483649", "1e300"}, "!."));
  add("trap/bad-character/too-large/negative", "printing less than -2^31 as a byte",
      printing({"-2147483839", "-1e300"}, "!."));
  add("trap/bad-character/limit", "printing 2^31 or -2^31 as a byte",
      printing({"2147483648", "-2147483648"}, "!."));
  add("trap/bad-character/limit/positive", "printing 2^31 as a byte", printing({"2147483648"}, "!."));
  add("trap/bad-character/limit/negative", "printing -2^31 as a byte", printing({"-2147483648"}, "!."));
  add("trap/bad-character/infinity", "printing an infinity as a byte",
      each_of({kInfinity + " !v.", kMinusInfinity + " !."}));
  add("trap/bad-character/nan", "printing NaN as a byte", each_of({kNan + " !.", kNan + " !v."}));
  add("trap/after-output", "a trap after some output",
      each_of({"#65! ! ?", "#65! !. #1e10! !.", "#65! !v !v"}));
  add("trap/after-output/within-line", "a trap after output that does not end with a line feed",
      each_of({"#66! ! !", "#66! !. #1e10! !.", "#66! ! ~$a?", "#66! !v #67! ! ?"}));
  add("trap/in-call", "a trap in a function that was called",
      {runs("@f@ #65! !v", "~@f ? ;\n"), runs("@f@ #65! !v", "~@f #1e10! !. ;\n"),
       runs("@f@ #65! !v", "~@f ~$a? ;\n")});

  const auto add_fuel = [&](const char* name, const char* words, Probes probes) {
    rules.table.add(name, words, kFuel, std::move(probes));
  };
  const auto with = [](std::uint64_t fuel, const std::string& body, const std::string& definitions = "") {
    return runs(body, definitions).with_fuel(fuel);
  };
  add_fuel("fuel", "fuel that is spent, or nearly", {with(1, "@y@ @y@"), with(2, "@y@ @y@ @y@ @y@")});
  add_fuel("fuel/just-enough", "spending the last of the fuel",
           {with(0, "#65! !v"), with(1, "@y@"), with(2, "@y@ @y@ #65! !v")});
  add_fuel("fuel/runs-out", "running out of fuel", {with(3, "@y@ @y@ @y@ @y@"), with(1, "@y@ #65! !v @y@")});
  add_fuel("fuel/runs-out/none", "a call with no fuel at all", {with(0, "@y@"), with(0, "#65! !v @y@")});
  add_fuel("fuel/runs-out/conditional", "running out of fuel after conditional calls",
           {with(1, "#1! #1! ‽=y* #1! #1! ‽=y*"), with(1, "#1! #2! ‽(y* @y@")});
  add_fuel("fuel/runs-out/empty-function", "running out of fuel after calls to an empty function",
           {with(1, "@f@ @f@ #7! !", "~@f ;\n"), with(1, "@f@ @y@", "~@f ;\n")});
  add_fuel("fuel/runs-out/loop", "running out of fuel in a function that calls itself",
           {with(5, "#7! ! @,@"), with(5, "@f@", "~@f #65! !v #1! #1! ‽=f* ;\n")});
  add_fuel("fuel/failed-comparison", "comparisons that fail, where fuel would not pay for them",
           {with(0, "#1! #2! ‽=y* #65! !v"), with(2, "#2! #1! ‽(y* #2! #1! ‽(y* @y@")});
}

}  // namespace burdiff::bur::probes
