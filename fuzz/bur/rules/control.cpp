// #1! #1! ‽]y*   ~@f ‽=f* #65! !v ;
#include <tuple>

#include "fuzz/bur/rules/probes.h"

namespace burdiff::bur::probes {
namespace {

constexpr std::string_view kSigns = "=()[]";

/// A program for each of these signs.
Probes comparing(const std::string& operands, std::string_view signs) {
  Probes all;
  for (const char sign : signs) all.push_back(runs(fmt::format("{} ‽{}y*", operands, sign)));
  return all;
}

}  // namespace

void add_comparisons(Rules& rules) {
  const auto add = [&](const std::string& name, const std::string& words, Probes probes) {
    return rules.table.add(name, words, kPrograms, std::move(probes));
  };
  add("call", "calling a function",
      {runs("@y@"), runs("@f@", "~@f #7! ! ;\n"), runs("@f@", "~@f #65! !v ;\n")});
  add("compare", "a conditional call", comparing("#2! #2!", "=") + comparing("#1! #2!", "("));
  for (std::size_t i = 0; i < kSigns.size(); ++i) {
    const std::string name = std::string("compare/") + kComparisonNames[i];
    const std::string_view sign = kSigns.substr(i, 1);
    const std::string words = fmt::format("comparing with ‽{}", sign);
    rules.comparisons[i].any = add(name, words, comparing("#1! #3!", sign) + comparing("#3! #1!", sign));
    rules.comparisons[i].equal = add(name + "/equal", fmt::format("comparing equal values with ‽{}", sign),
                                     comparing("#0! #0!", sign) + comparing("#3! #3!", sign));
  }
  add("compare/order", "asking which of two values is the greater", comparing("#4! #7!", "()[]"));
  add("compare/equal-with-inclusive", "comparing equal values with ‽[ or ‽]", comparing("#7! #7!", "[]"));
  add("compare/equal-with-strict", "comparing equal values with ‽( or ‽)", comparing("#7! #7!", "()"));
  add("compare/holds", "a comparison that holds", comparing("#4! #4!", "=") + comparing("#4! #5!", "("));
  add("compare/fails", "a comparison that fails", comparing("#4! #5!", "=") + comparing("#5! #4!", "("));
  add("compare/holds/then-more", "going on after a conditional call",
      each_of({"#1! #1! ‽=y* #65! !v", "#1! #2! ‽(y* #65! !v"}));
  add("compare/fails/then-more", "going on after a comparison that fails",
      each_of({"#1! #2! ‽=y* #65! !v", "#2! #1! ‽(y* #65! !v"}));
  add("stack/beneath/comparison", "taking the value beneath two that were compared",
      each_of({"#65! #1! #1! ‽=y* !v", "#65! #2! #1! ‽(y* !v"}));
  add("stack/beneath/comparison/held", "taking the value beneath a comparison that held",
      each_of({"#66! #1! #1! ‽=y* !v", "#66! #1! #2! ‽(y* !v"}));
  add("stack/beneath/comparison/failed", "taking the value beneath a comparison that failed",
      each_of({"#66! #1! #2! ‽=y* !v", "#66! #2! #1! ‽(y* !v"}));
}

void add_comparison_edges(Rules& rules) {
  const auto add = [&](const std::string& name, const std::string& words, Probes probes) {
    return rules.table.add(name, words, kPrograms, std::move(probes));
  };
  add("compare/negative", "comparing a negative number",
      comparing("#-3! #2!", "()") + comparing("#-2! #2!", "=") + comparing("#-3! #-2!", "("));
  add("compare/lengths", "comparing whole numbers with more and fewer digits", comparing("#9! #10!", ")[]("));
  add("compare/close", "comparing numbers less than 1 apart", comparing("#1.25! #1.5!", "=)("));
  add("compare/close/very", "comparing numbers that differ only in their last digits",
      comparing("#1! #1.0000000000000002!", "=]") + comparing("#0! #1e-300!", "=") +
          comparing("#1! #1.0000000001!", "=("));
  add("compare/large", "comparing numbers of 2^31 or more",
      comparing("#1! #4294967297!", "=(") + comparing("#1e200! #2e200!", "=("));
  add("compare/equal/equal/beyond-small", "comparing equal whole numbers above 127 or below -5 with ‽=",
      comparing("#1000! #1000!", "=") + comparing("#-300! #-300!", "=") + comparing("#70000! #70000!", "="));
  add("compare/zeros", "comparing 0 with -0", comparing("#0! #-0!", "=)[") + comparing("#-0! #0!", "=(]"));
  add("compare/infinity", "comparing an infinity",
      comparing(kInfinity + " " + kInfinity, "=[") + comparing("#1! " + kInfinity, "("));
  add("compare/nan", "comparing NaN", comparing("#1! " + kNan, "[]") + comparing(kNan + " " + kNan, "="));
  const std::string both_nan = kNan + " " + kNan;
  for (std::size_t i = 0; i < kSigns.size(); ++i) {
    const std::string_view sign = kSigns.substr(i, 1);
    rules.comparisons[i].nan =
        add(fmt::format("compare/{}/nan", kComparisonNames[i]), fmt::format("comparing NaN with ‽{}", sign),
            comparing(kNan + " #1!", sign) + comparing("#1! " + kNan, sign) + comparing(both_nan, sign));
  }
}

void add_calls(Rules& rules) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    rules.table.add(name, words, kPrograms, std::move(probes));
  };
  const auto with_f = [](const std::string& f, const std::string& main) {
    return runs(main, "~@f " + f + " ;\n");
  };
  add("call/then-more", "going on after a call", {with_f("#7! !", "@f@ #3! !"), runs("@y@ #65! !v")});
  add("call/empty", "calling an empty function", {runs("@f@", "~@f ;\n"), runs("@f@ #65! !v", "~@f ;\n")});
  add("call/again", "calling a function a second time", {with_f("#7! !", "@f@ @f@ @f@"), runs("@y@ @y@")});
  add("call/nested", "a call from a function that was called",
      {runs("@g@", "~@f #7! ! ;\n~@g @f@ ;\n"), runs("@g@ #67! !v", "~@f #65! !v ;\n~@g @f@ #66! !v ;\n")});
  add("stack/argument", "taking a value that the caller pushed",
      {with_f("!", "#7! @f@"), with_f("!v", "#65! @f@")});
  add("stack/result", "taking a value that a function left",
      {with_f("#7!", "@f@ !"), with_f("#65!", "@f@ !v")});
  add("math/across-calls", "fetching a quotient of another function",
      {with_f("? !v", "#130! #2! ` @f@"), with_f("#130! #2! `", "@f@ ? !v")});
  add("variable/read/from-caller", "reading a variable that the caller set",
      {with_f("~$a! !", "#7! ~$a? @f@"), with_f("~$a! !v", "#65! ~$a? @f@")});
  add("variable/read/from-callee", "reading a variable that was set by a function which has returned",
      {with_f("#7! ~$a?", "#3! ~$a? @f@ ~$a! !"), with_f("#65! ~$a?", "@f@ ~$a! !v")});
  const Probe last = with_f("#65! !v ‽=f*", "#1! #2! #1! #1! @f@");
  const Probe not_last = with_f("#1! ‽=f* #65! !v", "#2! #1! @f@");
  const std::string halve = "~$a! #2! ` ? ~$a? ";
  add("call/self", "a function that calls itself", {last, not_last});
  for (const auto& [name, words, probes] :
       {std::tuple{"call/self-last", "a function that ends by calling itself",
                   Probes{last, with_f("#65! !v " + halve + "#1! ~$a! ‽(f*", "#8! ~$a? @f@")}},
        {"call/self-not-last", "a function that goes on after calling itself",
         Probes{not_last, with_f("#2! ‽(f* #66! !", "#3! #1! #1! @f@"),
                with_f(halve + "#1! ~$a! ‽(f* #65! !v", "#8! ~$a? @f@")}}})
    rules.table.place_within(rules.table.add(name, words, kPrograms, probes), "call/self");
  add("call/self-not-last/twice", "a function that calls itself from two places",
      {with_f("#1! ‽=f* #65! !v #1! ‽=f*", "#2! #2! #1! #2! #2! #1! @f@"),
       with_f("#2! ‽(f* #65! !v #2! ‽(f*", "#3! #3! #1! #3! #3! #1! @f@"),
       // It starts from 2^80, so it branches far down.
       with_f(halve + "#1! ~$a! ‽(f* #1! ! #2! ~$a! ‽=f* #2! ! #4! ~$a! ‽=f* ~$a! #0.5! ` ? ~$a?",
              "#1.2089258196146292e+24! ~$a? @f@")});
  add("call/main", "calling main",
      {runs("#65! !v ~$a! #1! ~$a? #0! ‽=,*"), runs("~$a! #1! ~$a? #0! ‽=,* #66! !v"),
       runs("~$a! #3! ~$a? #2! ‽(,* #67! !v")});
  add("call/main/then-more", "going on after a call of main",
      each_of({"~$a! #1! ~$a? #0! ‽=,* #68! !", "~$a! #5! ~$a? #4! ‽(,* #69! !v",
               "#1! ~$a! #2! ~$a? ‽),* #70! !v"}));
}

}  // namespace burdiff::bur::probes
