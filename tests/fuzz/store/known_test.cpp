#include "tests/support/campaign_commands.h"

namespace burdiff::testing {
namespace {

using KnownFindings = CampaignCommands;

void no_bug(const Program& /*program*/, const EngineOptions& /*options*/, Outcome& /*outcome*/) {}

void old_bug(const Program& /*program*/, const EngineOptions& /*options*/, Outcome& outcome) {
  respell(outcome.output, "Infinity", "inf");
}

void old_and_new_bug(const Program& program, const EngineOptions& options, Outcome& outcome) {
  old_bug(program, options, outcome);
  if (outcome.cause == "math-underflow") outcome.cause = "stack-underflow";
}

TEST_F(KnownFindings, LetACampaignFailOnNewOnesAloneAndAreReportedWhenFixed) {
  burdiff(1, old_bug, fuzz_ + "--out first");
  EXPECT_THAT(burdiff(0, no_bug, "accept first --known known.json --note later"), HasSubstr("1 accepted"));
  EXPECT_THAT(burdiff(0, old_bug, fuzz_ + "--seed 9 --out same --known known.json"),
              HasSubstr("known finding"));
  EXPECT_THAT(burdiff(1, old_and_new_bug, fuzz_ + "--out worse --known known.json"),
              HasSubstr("1 new finding, 1 known"));
  EXPECT_THAT(burdiff(0, no_bug, fuzz_ + "--out cured --known known.json"), HasSubstr("no longer fails"));
  EXPECT_THAT(burdiff(0, no_bug, "accept cured --known known.json"),
              HasSubstr("1 dropped as fixed, 0 in all"));
}

TEST_F(KnownFindings, KeepWhatTheirUsersWroteByHand) {
  burdiff(1, old_bug, fuzz_ + "--out first");
  write("known.json", "// Ask before you add one.\n{\"owner\": \"us\", \"version\": 2, \"findings\": []}\n");
  burdiff(0, no_bug, "accept first --known known.json");
  EXPECT_THAT(read("known.json"), AllOf(HasSubstr("// Ask before"), HasSubstr("\"owner\": \"us\"")));
  EXPECT_THAT(burdiff(0, old_bug, fuzz_ + "--out same --known known.json"), HasSubstr("may hide"));

  expect_exit(0, "cd first/findings/* && echo mine >notes.txt");
  burdiff(0, no_bug, fuzz_ + "--out first");
  EXPECT_EQ(expect_exit(0, "ls first/findings; cat first/kept/*/notes.txt"), "mine\n");
}

TEST_F(KnownFindings, ADamagedOrLaterFileIsRefusedAndLeftAlone) {
  expect_exit(0, "burdiff fuzz --runs 5 --out out");
  write("known.json", R"({"version": 99, "findings": []})");
  EXPECT_THAT(expect_exit(2, "burdiff accept out --known known.json"),
              AllOf(HasSubstr("known.json"), HasSubstr("99")));
  EXPECT_THAT(read("known.json"), HasSubstr("99"));
  write("known.json", "{\n\"version\": 1,,");
  EXPECT_THAT(expect_exit(2, "burdiff report out --known known.json"), HasSubstr("line 2"));
}

}  // namespace
}  // namespace burdiff::testing
