#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

using Conform = YoungEngine;
using ::testing::ContainsRegex;

TEST_F(Conform, FindsThatEveryRuleHoldsOnOurOwnEngines) {
  for (const std::string language : {"bur", "typed-bur", "hurgusburgus", "burlesque"})
    EXPECT_EQ(ask(0, "burdiff conform --lang " + language, "*{r['standing'] for r in d['rules']}"), "holds")
        << language;
}

TEST_F(Conform, ShowsAFailingRuleWithItsProgramAndWhatItBlocks) {
  const std::string table = expect_exit(
      1, "burdiff conform --junit rules.xml --html rules.html" + with("rounded-bytes,unset-variable"));
  EXPECT_THAT(table,
              AllOf(ContainsRegex("holds +print/number "), ContainsRegex("fails +variable/read-unset "),
                    HasSubstr("reading a variable that was never set: crashes"), HasSubstr("KeyError"),
                    ContainsRegex("blocked +print/byte/negative/fraction +by print/byte/fraction")));
  EXPECT_THAT(read("rules.xml"), AllOf(HasSubstr("failures=\"2\""), HasSubstr("name=\"print/number\"")));
  EXPECT_THAT(read("rules.html"),
              AllOf(HasSubstr("<code>variable/read-unset</code>"), HasSubstr("KeyError")));
}

TEST_F(Conform, GivesACommandThatReproducesEachFailureWithoutAFile) {
  const std::string command =
      ask(1, "burdiff conform" + with("strict-at-most"), "d['findings'][0]['reproduce']");
  EXPECT_THAT(expect_exit(1, command), HasSubstr("likely rule: compare/less-or-equal/equal"));
}

TEST_F(Conform, PassesWhatIsKnownOrAvoided) {
  expect_exit(1, "burdiff conform --out out" + with("folded-case"));
  expect_exit(0, "burdiff accept out --known known.json");
  EXPECT_THAT(expect_exit(0, "burdiff conform --known known.json" + with("folded-case")),
              HasSubstr("1 known"));
  EXPECT_THAT(expect_exit(0, "burdiff conform --avoid '*-in-case'" + with("folded-case")),
              ContainsRegex("avoided +text/names-differ-in-case "));
}

TEST_F(Conform, IsInconclusiveIfTheEngineGivesUpOnNearlyEverything) {
  script("mine", R"sh([ "$(cat "$7")" = '~@, #42! !v ;' ] && exec bur "$@"; exit 5)sh");
  EXPECT_THAT(expect_exit(3, "burdiff conform --engine mine=./mine"), HasSubstr("inconclusive: only"));
}

TEST_F(Conform, TakesItsNamesFromTheListOfRules) {
  EXPECT_THAT(expect_exit(0, "burdiff rules 'print/byte/neg*'"),
              AllOf(HasSubstr("printing a negative number as a byte"), Not(HasSubstr("coin"))));
  EXPECT_THAT(expect_exit(2, "burdiff conform --avoid print/bite"),
              HasSubstr("no rule is named 'print/bite'"));
}

}  // namespace
}  // namespace burdiff::testing
