#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

class Fuzzing : public Scratch {
 protected:
  Fuzzing() {
    // It reads `114 as a plain division.
    script(
        "mine",
        R"(for file; do :; done; sed 's/`114/`/g' "$file" >"$TMPDIR/p.bur"; exec bur --seed "$4" --fuel "$6" "$TMPDIR/p.bur")");
    write("big.bur", "~@show !v ; ~@, #5! ~$n? #1! @show@ #12! ~$n! `114 ? @show@ #7! #2! ` ? @show@ ;");
  }

  const std::string mine_ = " --engines tree,mine --engine mine=./mine ";
};

TEST_F(Fuzzing, GenWritesTheSameFilesEachTimeAndBurdiffReplaysThem) {
  EXPECT_THAT(expect_exit(0,
                          "burdiff gen --seed 4 --count 30 --out a && burdiff gen --seed 4 --count 30 --out "
                          "b && diff -r a b && burdiff a"),
              HasSubstr("30 files: 30 agree"));
}

TEST_F(Fuzzing, SoundEnginesGiveNoFindingAndSomeProgramsGoThroughACompiler) {
  EXPECT_THAT(expect_exit(0, "burdiff fuzz --runs 600 --out out"),
              AllOf(HasSubstr("600 programs"), HasSubstr(" 0 inconclusive"),
                    HasSubstr("also went through gcc"), HasSubstr("no findings")));
}

TEST_F(Fuzzing, AnExternalEnginesBugIsFiledAndItsFilesReplay) {
  EXPECT_THAT(expect_exit(1, "burdiff fuzz --runs 60 --max-findings 1 --out out" + mine_),
              AllOf(HasSubstr("`114 ? ! ;"), HasSubstr("\n1 finding\n")));
  EXPECT_THAT(expect_exit(1, "burdiff out/findings" + mine_), HasSubstr("2 files: 0 agree, 2 disagree"));
  expect_exit(
      1,
      R"sh(eval "$(python3 -c 'import json, sys; print(json.load(sys.stdin)["reproduce"])' <out/findings/*/finding.json)")sh");
}

TEST_F(Fuzzing, AFolderWithAnotherCampaignIsLeftAlone) {
  expect_exit(0, "burdiff fuzz --runs 5 --seed 1 --out out && cp -r out before");
  EXPECT_THAT(expect_exit(2, "burdiff fuzz --runs 5 --seed 2 --out out"),
              HasSubstr("holds a campaign that has --seed 1"));
  expect_exit(0, "diff -r before out");
  EXPECT_THAT(expect_exit(2, "echo '{' >out/campaign.json; burdiff fuzz --runs 5 --seed 1 --out out"),
              HasSubstr("campaign.json: parse error at line 2"));
}

TEST_F(Fuzzing, AFullDiskIsAnError) {
  EXPECT_THAT(
      expect_exit(2, "mkdir out; ln -s /dev/full out/.campaign.json.draft; burdiff fuzz --runs 5 --out out"),
      HasSubstr("No space left"));
}

TEST_F(Fuzzing, ReduceKeepsTheDisagreementAndLeavesItsInputAlone) {
  const std::string before = read("big.bur");
  EXPECT_THAT(expect_exit(0, "burdiff reduce big.bur --out small.bur" + mine_), HasSubstr("to 7 tokens"));
  expect_exit(1, "burdiff small.bur" + mine_);
  expect_exit(2, "burdiff reduce big.bur --out ./big.bur" + mine_);
  EXPECT_THAT(expect_exit(2, "burdiff reduce big.bur --out none.bur"), HasSubstr("do not disagree"));
  EXPECT_EQ(read("big.bur"), before);
}

TEST_F(Fuzzing, ReduceTakesATestCommandInEachOfItsForms) {
  script("by-name", "bur big.bur | grep -q 3.5");
  script("by-argument", "bur \"$1\" | grep -q 3.5");
  for (const std::string command : {"./by-name", "./by-argument", "'sh by-argument {file}'"}) {
    expect_exit(0, "burdiff reduce big.bur --out small.bur --test " + command);
    EXPECT_EQ(read("small.bur"), "~@, #3.5! ! ;\n");
  }
  EXPECT_THAT(expect_exit(2, "burdiff reduce big.bur --out small.bur --test false"),
              HasSubstr("does not exit 0"));
}

}  // namespace
}  // namespace burdiff::testing
