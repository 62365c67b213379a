// What the author of an engine does between one campaign and the next.
#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

class TheDailyLoop : public YoungEngine {};

TEST_F(TheDailyLoop, OnlyTriesOneRuleAndProgramsThatUseIt) {
  const std::string engine = with("unreversed-division,rounded-bytes");
  EXPECT_EQ(ask(1, "burdiff conform --only divide/reversed/order" + engine, causes_ + ", len(d['rules'])"),
            "divide/reversed/order:wrong-result 1");
  expect_exit(0, "burdiff gen --only divide/subnormal-divisor --count 20 --out some");
  EXPECT_THAT(expect_exit(0, "burdiff fuzz --runs 50 --only coin/33rd --out out" + with("")),
              HasSubstr("untested: all but coin/33rd"));
  expect_exit(0,
              "burdiff gen --only divide/reversed --count 20 --out more && [ -z \"$(grep -L 4 more/*)\" ]");
}

TEST_F(TheDailyLoop, TellsWhatIsNewlyBrokenAndFixedAndCanFailOnAFix) {
  const std::string conform = "burdiff conform --only divide/reversed --only compare ";
  expect_exit(1, conform + "--out before" + with("unreversed-division"));
  EXPECT_THAT(expect_exit(1, conform + "--since before" + with("strict-at-most")),
              AllOf(HasSubstr("newly broken: compare/less-or-equal/equal\n"),
                    HasSubstr("newly fixed: divide/reversed/order\n")));
  expect_exit(0, "burdiff accept before --known known.json");
  expect_exit(0, conform + "--known known.json" + with(""));
  expect_exit(0, conform + "--known known.json --fail-on-fixed" + with("unreversed-division"));
  expect_exit(1, conform + "--known known.json --fail-on-fixed" + with(""));
}

TEST_F(TheDailyLoop, ExportsFindingsAsTestsThatNeedNoOtherEngine) {
  expect_exit(1, "burdiff conform --only divide/reversed --out out" + with("unreversed-division"));
  expect_exit(0, "burdiff export out --out tests && burdiff export out --out tests");
  EXPECT_THAT(expect_exit(0, "cat tests/*order*"), HasSubstr("\"expect halted: 2\""));
  EXPECT_THAT(expect_exit(0, "burdiff tests" + with("")), HasSubstr("as the file expects"));
  EXPECT_THAT(expect_exit(2, "sed -i s/halted/trapped/ tests/*; burdiff export out --out tests"),
              HasSubstr("--out"));
}

TEST_F(TheDailyLoop, RunsAndMutatesTheUsersOwnPrograms) {
  script("mine", R"(grep -q 'tally' "$7" && grep -q '`114' "$7" && exit 9; exec bur "$@")");
  expect_exit(0, "mkdir own");
  write("own/a.bur", "~@, #6! ~$tally? ~$tally! #2! ` ? !v ;");
  EXPECT_THAT(expect_exit(1,
                          "burdiff fuzz --runs 300 --max-findings 1 --corpus own --out out --engines tree "
                          "--engine mine=./mine"),
              HasSubstr("tally"));
  write("own/a.bur", "~@, #6");
  EXPECT_THAT(expect_exit(2, "burdiff fuzz --runs 1 --corpus own --out other"), HasSubstr("own/a.bur:1:"));
}

TEST_F(TheDailyLoop, ShowsWhereTwoRunsPartAlsoIfNothingIsPrinted) {
  script("mine",
         R"(sed 's/#1234!/#1235!/' "$7" >"$TMPDIR/p.bur"; exec bur --seed "$4" --fuel "$6" "$TMPDIR/p.bur")");
  write("p.bur", "~@set #1234! ~$x? ;\n~@trap ? ;\n~@, #1! ~$y? @set@ ~$x! #2468! #2! ` ? ‽=trap* ;\n");
  EXPECT_THAT(expect_exit(1, "burdiff p.bur --engines tree --engine mine=./mine"),
              Not(HasSubstr("first seen wrong")))
      << "an engine that cannot print 1234 from a literal may only be printing its state wrongly";
  script(
      "mine",
      R"(sed 's/#617! #0.5!/#617! #0.25!/' "$7" >"$TMPDIR/p.bur"; exec bur --seed "$4" --fuel "$6" "$TMPDIR/p.bur")");
  write("p.bur", "~@set #617! #0.5! ` ? ~$x? ;\n~@trap ? ;\n~@, #1! ~$y? @set@ ~$x! #1234! ‽=trap* ;\n");
  EXPECT_THAT(expect_exit(1, "burdiff p.bur --engines tree --engine mine=./mine"),
              AllOf(HasSubstr("first seen wrong after ` at 1:19 (1 call in)"),
                    HasSubstr("it should be: math[-1] = 1234, x = 0, y = 1"),
                    HasSubstr("mine has: math[-1] = 2468")));
}

TEST_F(TheDailyLoop, TracesBurInstructionByInstruction) {
  write("p.bur", "~@, #6! #0! ` ? !v ;");
  EXPECT_THAT(expect_exit(0, "bur --trace p.bur"),
              HasSubstr("1:15    ?            stack []  math [7]  calls 0  coins 1\n"));
}

}  // namespace
}  // namespace burdiff::testing
