// Nothing is lost, nothing is skipped in silence, and no limit is escaped.
#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

class WithASlip : public Scratch {
 protected:
  WithASlip() {
    write("a.bur", "~@, #7! !v #1! #2! `114 ? !v ;");
    script("wrong", R"(bur "$@" | tr 7 8)");
  }

  void abort_on(const std::string& text) const {
    script("mine", "grep -qF -e '" + text + R"(' "$7" && kill -ABRT $$; exec bur "$@")");
  }

  const std::string wrong_ = " --engines tree --engine wrong=./wrong ";
  const std::string fuzz_ = "burdiff fuzz --runs 30 --out out --engines tree --engine mine=./mine ";
};

TEST_F(WithASlip, NoOutputFlagDestroysAFileOfAnotherKind) {
  expect_exit(0, "burdiff fuzz --runs 3 --out out; mkdir made");
  for (const std::string& line : std::vector<std::string>{
           "burdiff a.bur --junit @", "burdiff report out --html @", "burdiff report out --junit @",
           "burdiff conform --html @", "burdiff merge out --out all --junit @",
           "burdiff accept out --known @", "burdiff reduce a.bur --out @" + wrong_, "burdiff gen --out made",
           "bur a.bur -o @", "bur a.bur --emit c -o @", "bur a.bur --emit ast -o @"}) {
    write("made/000000.bur", "~@, #1! ;");
    std::string command = line;
    if (const std::size_t at = command.find('@'); at != std::string::npos)
      command.replace(at, 1, "made/000000.bur");
    EXPECT_THAT(expect_exit(line.starts_with("bur ") ? 1 : 2, command), HasSubstr("000000.bur")) << line;
    EXPECT_EQ(read("made/000000.bur"), "~@, #1! ;") << line;
  }
  EXPECT_THAT(expect_exit(2, "burdiff fuzz --runs 3 --out fresh --html fresh/campaign.json"),
              HasSubstr("would destroy"));
  expect_exit(0, "burdiff report fresh");
}

TEST_F(WithASlip, EachOutputStillReplacesAnEarlierOneOfItsKind) {
  expect_exit(0,
              "for time in 1 2; do burdiff fuzz --runs 3 --out out --html r.html --junit r.xml && burdiff "
              "gen --out made && "
              "bur a.bur -o a && bur a.bur --emit c -o a.c && bur a.bur --emit ast -o tree && bur a.bur "
              "--emit bytecode -o code && "
              "burdiff reduce a.bur --out small.bur" +
                  wrong_ + "|| exit 1; done");
}

TEST_F(WithASlip, AFolderIsCheckedThroughLinksAndPastBadEntries) {
  expect_exit(0,
              "mkdir top other; cp a.bur other; ln -s ../other top/link; ln -s ../top other/back; ln -s "
              "loop.bur top/loop.bur; mkfifo top/pipe.bur");
  EXPECT_THAT(
      expect_exit(1, "burdiff top" + wrong_),
      AllOf(HasSubstr("disagree: top/link/a.bur"), HasSubstr("top/pipe.bur: it is not a regular file"),
            HasSubstr("3 files: 0 agree, 1 disagree, 2 in trouble")));
}

TEST_F(WithASlip, AMistypedSubcommandGetsASuggestion) {
  EXPECT_THAT(expect_exit(2, "burdiff fuz --time 1"), HasSubstr("did you mean `burdiff fuzz`"));
  EXPECT_THAT(expect_exit(2, "burdiff confrom"), HasSubstr("`burdiff conform`"));
  expect_exit(0, "cp a.bur fuz; burdiff fuz");
}

TEST_F(WithASlip, ARandomSeedIsPrintedAndKeptOnResuming) {
  const std::string first = expect_exit(0, "burdiff fuzz --seed random --runs 2 --out a");
  const std::string seed = expect_exit(
      0, R"(python3 -c 'import json; print(json.load(open("a/campaign.json"))["seed"], end="")')");
  EXPECT_THAT(first, HasSubstr("drew the seed " + seed));
  EXPECT_THAT(expect_exit(0, "burdiff fuzz --seed random --runs 4 --out a"), HasSubstr("with seed " + seed));
  EXPECT_THAT(expect_exit(0, "burdiff fuzz --seed random --runs 2 --out b"),
              Not(HasSubstr("with seed " + seed + "\n")));
}

TEST_F(WithASlip, AResumedCampaignJudgesTheEngineAsItIsNow) {
  abort_on("nothing");
  expect_exit(0, fuzz_);
  abort_on("`114");
  expect_exit(1, fuzz_);
  abort_on("‽=");
  expect_exit(1, fuzz_);
  EXPECT_THAT(expect_exit(0, "cat out/findings/*/reduced.bur"),
              AllOf(HasSubstr("‽="), Not(HasSubstr("`114"))));
  abort_on("nothing");
  expect_exit(0, fuzz_);
}

TEST_F(WithASlip, AHandEditedKnownFileIsForgivenOrItsFaultNamed) {
  abort_on("`114");
  expect_exit(
      0, fuzz_ +
             "; burdiff accept out --known known.json && sed -i '/\"note\"/d; 1i // ours' known.json && " +
             fuzz_ + "--known known.json");
  EXPECT_THAT(expect_exit(2, "sed -i 's/\"bur\"/\"burr\"/' known.json; " + fuzz_ + "--known known.json"),
              AllOf(HasSubstr("finding 1"), HasSubstr("burr")));
}

TEST_F(WithASlip, TheJobSummaryStaysWithinWhatGithubTakes) {
  write("summary", std::string((1 << 20) - 300, 'x'));
  expect_exit(1, "GITHUB_ACTIONS=true GITHUB_STEP_SUMMARY=summary burdiff a.bur" + wrong_);
  EXPECT_LE(read("summary").size(), 1 << 20);
  EXPECT_THAT(read("summary").substr((1 << 20) - 300),
              AllOf(HasSubstr("1 disagree"), HasSubstr("does not fit")));
}

TEST_F(WithASlip, ATestCommandThatFailsOrAcceptsAnythingIsExplained) {
  script("fails", "echo 'no settings' >&2; exit 9");
  EXPECT_THAT(expect_exit(2, "burdiff reduce a.bur --out b.bur --test ./fails"),
              AllOf(HasSubstr("code 9"), HasSubstr("no settings")));
  EXPECT_THAT(expect_exit(0, "burdiff reduce a.bur --out b.bur --test true"),
              HasSubstr("accepts an empty file"));
}

TEST_F(WithASlip, AnExternalEngineGetsTheModulesBesideAProgram) {
  write("p/shapes.finw", "(use* core) (word square (U8 -- U8) [ dup * ])");
  write("p/main.finw", "(use* varvara) (use* shapes) (word main [ 3 square print-dec ])");
  expect_exit(0, "burdiff p/main.finw --engines tree --engine mine=bur");
}

TEST_F(WithASlip, NeitherSigchldNorSigkillIsTakenForABug) {
  expect_exit(0, "env --ignore-signal=CHLD burdiff a.bur --engines tree --engine mine=bur");
  script("mine", "kill -KILL $$");
  EXPECT_THAT(expect_exit(3, "burdiff a.bur --engines tree --engine mine=./mine"), HasSubstr("memory"));
}

TEST_F(WithASlip, ATimeOutEndsChildrenInOtherProcessGroups) {
  script("mine", "setsid sh -c 'echo $$ >>children; exec sleep 60' & wait");
  expect_exit(1, "burdiff a.bur --timeout 0.3 --engines tree --engine mine=./mine");
  expect_exit(0,
              "sleep 0.3; test -s children && for id in $(cat children); do ! grep -qs sleep "
              "/proc/$id/cmdline || exit 1; done");
}

TEST_F(WithASlip, AScriptSavedWithCarriageReturnsIsToldSo) {
  EXPECT_THAT(expect_exit(2, "sed -i '1s/$/\\r/' wrong; burdiff a.bur" + wrong_),
              HasSubstr("carriage return"));
}

TEST_F(WithASlip, AnEngineThatHangsAtTheDeadlineDoesNotPass) {
  script("mine", R"sh([ "$(cat "$7")" = '~@, #42! !v ;' ] && exec bur "$@"; exec sleep 60)sh");
  const Completion ended =
      shell("burdiff fuzz --time 1 --timeout 30 --out out --engines tree --engine mine=./mine");
  EXPECT_THAT(ended.output, HasSubstr("inconclusive: "));
  EXPECT_EQ(ended.code, 3);
}

}  // namespace
}  // namespace burdiff::testing
