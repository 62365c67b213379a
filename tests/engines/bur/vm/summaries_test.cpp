#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/engines/bur/vm/runs.h"

namespace burdiff::bur::vm {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

const std::string kLibrary =
    "~@inc ~$p? ~$p! #0! `? ~$q? ~$p! ~$p! ~$q! ‽]inc* ~$p? ~$q! ;\n"
    "~@dec ~$p? ~$p! #0! `? ~$q? ~$p! ~$p! ~$q! ‽[dec* ~$p? ~$q! ;\n"
    "~@up @dec@ ~$n? @inc@ ~$n! #0! ~$n! ‽(up* ;\n"
    "~@down @inc@ ~$n? @dec@ ~$n! #0! ~$n! ‽)down* ;\n"
    "~@add ~$n? ~$n! #0! ~$n! ‽(up* ~$n? ~$n! #0! ~$n! ‽)down* ~$n? ;\n"
    "~@rows ~$a! @add@ ~$b! @dec@ ~$b? #0! ~$b! ‽(rows* ;\n"
    "~@mul ~$b? ~$a? #0! #0! ~$b! ‽(rows* ;\n"
    "~@cut @dec@ ~$f? @inc@ ~$f! #1! ~$f! ‽[cut* ;\n"
    "~@div `? ~$f? #0! ~$f! #1! ~$f! ‽[cut* ~$f? ;\n";

Outcome on_credit(const std::string& text, const EngineOptions& options = {}) {
  return run(text, options, {.wants_counts = false});
}

TEST(BurVmSummaries, TheirPassesSetTheirBitsUnlessDisabled) {
  const std::string text = kLibrary + "~@, #300! #200! @mul@ !v ;";
  const std::vector<Pass> all = kind().passes;
  for (const std::string name : {"summaries", "dead-variables"}) {
    const auto bit = std::ranges::find(all, name, &Pass::name) - all.begin();
    EXPECT_EQ(on_credit(text).passes_fired >> bit & 1, 1U) << name;
    EXPECT_EQ(on_credit(text, {.disabled_passes = {name}}).passes_fired >> bit & 1, 0U) << name;
  }
}

TEST(BurVmSummaries, AreExplainedWithTheirGuardsOrWithWhyThereIsNone) {
  const std::string digits = "~@digits ~$x! #10! @div@ ~$x? #0! ~$x! ‽(digits* ; ~@, @digits@ ;";
  const std::string said = kind().create({})->explain(parsed(kLibrary + digits));
  EXPECT_THAT(said, HasSubstr("\nmul: its summary is (s1, s2) -> (s1 * s2), if s2 >= 0 and s1 >= 0"));
  EXPECT_THAT(said, HasSubstr("\ndiv: its summary is (s1, s2) -> (floor(s1 / s2)), if s2 >= 1 and s1 >= 0"));
  EXPECT_THAT(said, ContainsRegex(
                        "\ndigits: [^\n]*no summary, because its test does not come closer[^\n]*of a trip"));
}

TEST(BurVmSummaries, ReachFarWithANegativeFactorToo) {
  EXPECT_EQ(on_credit(kLibrary + "~@, ~$z! ! #-3e7! #2e8! @mul@ ! ;").output, "0-6000000000000000");
}

TEST(BurVmSummaries, GiveWayToTheOrdinaryCodeWhereAGuardFails) {
  // Printing ends a stretch, which hides the operands from the analysis.
  for (const char* a : {"-0", "0", "-3", "2.5", "0.1", "7", "9007199254740985"}) {
    for (const char* b : {"-0", "0", "-2", "1.5", "3"}) {
      for (const std::string operation : {"add", "mul", "div"}) {
        if (operation != "add" && a[0] == '9') continue;
        const std::string text =
            fmt::format("{}~@, #{}! #{}! #1! ! @{}@ ~$r? ~$r! !v ~$r! ;", kLibrary, a, b, operation);
        const Outcome plain = run(text, {.level = 0});
        for (const EngineOptions& options : choices_of_passes()) {
          const Outcome lifted = on_credit(text, options);
          EXPECT_EQ(lifted.output, plain.output) << text;
          const auto sign_of = [](const Outcome& each) {
            return std::signbit(std::get<std::vector<double>>(each.state.at(0).value).at(0));
          };
          EXPECT_EQ(sign_of(lifted), sign_of(plain)) << text;
        }
      }
    }
  }
}

TEST(BurVmSummaries, SetAScratchVariableThatIsReadAfterAll) {
  EXPECT_EQ(on_credit(kLibrary + "~@, #1! ! #6e7! #7e7! @mul@ ! ~$a! ! ~$b! ! ;").output,
            "14200000000000000600000000");
}

TEST(BurVmSummaries, LeaveALoopMidwayWithAllItsEarlierTripsMade) {
  // On its third trip the count turns negative, and the formula fails.
  const std::string text = kLibrary +
                           "~@f ~$t! ~$i! @add@ #2! @mul@ ~$t? ~$i! @dec@ ~$i? #-3! ~$i! ‽(f* ; ~@, #1! ! "
                           "#1! ~$i? #9! ~$t? @f@ ~$t! ! ;";
  EXPECT_EQ(on_credit(text).output, run(text, {.level = 0}).output);
}

}  // namespace
}  // namespace burdiff::bur::vm
