#include "tests/support/campaign_commands.h"

namespace burdiff::testing {
namespace {

using Shards = CampaignCommands;

void two_misspellings(const Program& /*program*/, const EngineOptions& /*options*/, Outcome& outcome) {
  respell(outcome.output, "Infinity", "inf");
  respell(outcome.output, "e+", "e");
}

TEST_F(Shards, MergeToTheFindingsOfOneUnshardedRun) {
  burdiff(1, two_misspellings, fuzz_ + "--out whole");
  for (const std::string shard : {"1", "2", "3", "4"})
    burdiff(1, two_misspellings,
            std::string(fuzz_).append("--shard ").append(shard).append("/4 --out ").append(shard));
  EXPECT_THAT(expect_exit(1, "burdiff merge 1 2 3 4 --out all"),
              AllOf(HasSubstr("1500 programs"), HasSubstr("2 findings")));
  expect_exit(
      0, "sed -i 's,\\(whole\\|all\\)/findings,,' */findings/*/finding.json && diff -r {whole,all}/findings");
}

TEST_F(Shards, RunUnderGnuParallel) {
  script("mine", R"(bur "$@" >"$TMPDIR/output"; code=$?; LC_ALL=C sed s/^-/_/ "$TMPDIR/output"; exit $code)");
  const std::string fuzz =
      "burdiff fuzz --runs 60 --jobs 1 --profile exact --engines tree,mine --engine mine=./mine ";
  expect_exit(0, "HOME=$PWD parallel --will-cite " + fuzz + "--shard {}/4 --out s{} ::: 0 1 2 3; " + fuzz +
                     "--out whole; burdiff merge s? --out all; ls all/findings/* && "
                     "diff <(ls whole/findings) <(ls all/findings)");
}

TEST_F(Shards, ThatAreMissingKeepAMergeFromBeingGreen) {
  expect_exit(0, "for i in 1 2 3; do burdiff fuzz --runs 9 --shard $i/3 --out s$i || exit; done");
  EXPECT_THAT(expect_exit(3, "burdiff merge s1 s3 --out some"), HasSubstr("missing 1 shard: 2/3"));
  expect_exit(0, "burdiff merge s? --out all");
}

TEST_F(Shards, ThatOverlapOrAreMisspeltAreRefused) {
  expect_exit(0, "burdiff fuzz --runs 8 --shard 1/2 --out a && burdiff fuzz --runs 8 --shard 3/4 --out b");
  EXPECT_THAT(expect_exit(2, "burdiff merge a b --out all"), HasSubstr("a campaign before it ran too"));
  EXPECT_THAT(expect_exit(2, "burdiff merge a --out b"), HasSubstr("holds another campaign"));
  for (const std::string shard : {"5/4", "1", "1/0", "a/b", "1/2/3"})
    EXPECT_THAT(expect_exit(2, "burdiff fuzz --runs 8 --out c --shard " + shard),
                HasSubstr("--shard takes I/N"));
}

}  // namespace
}  // namespace burdiff::testing
