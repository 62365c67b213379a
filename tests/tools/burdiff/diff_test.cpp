#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

class Diff : public Scratch {
 protected:
  Diff() { write("p.bur", "~@,#0!#0!`?!v;"); }

  std::string against(int code, const std::string& body, const std::string& flags = "") {
    script("mine", body);
    return expect_exit(code, "burdiff p.bur --engine mine=./mine " + flags);
  }
};

TEST_F(Diff, FindsThatEveryCorpusProgramDoesWhatItStates) {
  expect_exit(0, "burdiff $ROOT/corpus >said && grep '^agree' said >agreed");
  EXPECT_EQ(expect_exit(1, "grep -v 'as the file expects' agreed"), "");
}

TEST_F(Diff, NamesWhatItCompared) {
  EXPECT_EQ(expect_exit(0, "burdiff p.bur"),
            "comparing tree, vm:O0, vm:O1, vm:O2, c:O0, c:O1, c:O2\n"
            "agree: p.bur (seed 0): halted, with 2 bytes of output\n");
  EXPECT_THAT(expect_exit(0, "burdiff p.bur --engines tree,c:O2:gcc,c:O1:clang"),
              HasSubstr("tree, c:O2:gcc, c:O1:clang"));
}

TEST_F(Diff, SaysHowFarTheAgreementOnAnEndlessProgramReaches) {
  write("endless.bur", "~@,#1!!@,@;");
  EXPECT_THAT(expect_exit(0, "burdiff endless.bur --fuel 50"),
              HasSubstr("51 bytes of output; the agreement reaches as far as the fuel did"));
}

TEST_F(Diff, StatesTheLimitThatStoppedAProgram) {
  write("push.bur", "~@,#1!@,@;");
  write("print.bur", "~@,#1!!@,@;");
  EXPECT_THAT(expect_exit(3, "burdiff push.bur --max-memory 1M"), HasSubstr("--max-memory 1M"));
  EXPECT_THAT(expect_exit(3, "burdiff print.bur --max-output 1K"), HasSubstr("--max-output 1K"));
}

TEST_F(Diff, DoesNotTakeALongProgramForAHang) {
  write("long.bur", "~@,@,@;");
  EXPECT_THAT(expect_exit(3, "burdiff long.bur --engines tree,vm:O1 --fuel 1000000000000000 --timeout 0.1"),
              HasSubstr("--timeout 0.1"));
}

TEST_F(Diff, DoesNotTakeALongSourceForAHang) {
  write("p.bur", "~@," + std::string(100000, ' ') + ";");
  EXPECT_THAT(against(3, "sleep 100", "--timeout 0.2"), HasSubstr("mine stopped at the time limit"));
}

TEST_F(Diff, RanksDisagreementOverTroubleOverInconclusive) {
  write("wrong.bur", "\"expect halted: 2\"\n~@,#1!!;");
  write("bad.bur", "~@,");
  write("push.bur", "~@,#1!@,@;");
  expect_exit(3, "burdiff --max-memory 1M p.bur push.bur");
  expect_exit(2, "burdiff --max-memory 1M p.bur push.bur bad.bur");
  EXPECT_THAT(expect_exit(1, "burdiff --max-memory 1M . missing.bur"),
              HasSubstr("5 files: 1 agree, 1 disagree, 2 in trouble, 1 inconclusive"));
}

TEST_F(Diff, WritesJsonAndJunitThatParseWhateverAFileIsCalled) {
  write("<a>&\"\xff.bur", "\"expect halted: <\\x00\"\n~@,#255!!.;");
  EXPECT_EQ(expect_exit(0, R"(burdiff . --json --junit r.xml >r.json; python3 -c '
import json, xml.etree.ElementTree as xml
r = json.load(open("r.json"))
print(r["version"], r["verdict"], r["files"][0]["disagreement"]["aspect"], xml.parse("r.xml").getroot().get("failures"))')"),
            "1 disagree output 1\n");
}

TEST_F(Diff, PassesSeedAndFuelToAnExternalEngine) {
  EXPECT_THAT(against(0, "exec bur \"$@\"", "--seeds 8"), HasSubstr("c:O2, mine"));
  expect_exit(0, "burdiff p.bur --seeds 8 --engine 'mine=bur {file} --seed={seed} --fuel {fuel}'");
  EXPECT_THAT(against(1, "echo 1", "--seeds 8"), HasSubstr("(seed 2)"));
}

TEST_F(Diff, PrintsACommandThatReproduces) {
  const std::string said = against(1, "echo 7");
  EXPECT_THAT(expect_exit(1, said.substr(said.find("reproduce: ") + 11)), HasSubstr("tree  against  mine"));
}

TEST_F(Diff, ReportsAnExternalEngineThatBreaksDown) {
  EXPECT_THAT(against(1, "kill -SEGV $$"), HasSubstr("mine crashed (was killed by SIGSEGV)"));
  EXPECT_THAT(against(1, "sleep 100", "--timeout 0.2"), HasSubstr("mine hung"));
  EXPECT_THAT(against(1, "yes 1"), HasSubstr("mine: flooded its output"));
  EXPECT_THAT(against(1, "echo 1; exit 3"), HasSubstr("tree halted, but mine trapped"));
  EXPECT_THAT(expect_exit(2, "burdiff p.bur --engine mine=./absent"),
              HasSubstr("cannot run './absent': not found"));
}

TEST_F(Diff, ReportsAnExternalEngineThatAcceptsARejectedProgram) {
  write("p.bur", "~@f;");
  EXPECT_THAT(against(1, "true"), HasSubstr("tree rejected the program, but mine halted"));
  against(2, "exit 2");
}

TEST_F(Diff, LeavesNoProcessOrFileBehindWhenInterruptedOrKilled) {
  script("mine", "sleep 100 & echo $! >child; wait");
  for (const std::string signal : {"INT", "KILL"}) {
    EXPECT_EQ(
        expect_exit(
            0,
            "rm -f child; set -m; burdiff p.bur --engine mine=./mine & set +m\n"
            "until test -s child; do sleep 0.02; done; { kill -" +
                signal +
                " $!; wait; } 2>/dev/null\n"
                "alive() { grep -qs '(sleep) [^Z]' /proc/$(cat child)/stat; }\n"
                "for i in $(seq 250); do alive || test -n \"$(ls tmp)\" || exit 0; sleep 0.02; done; exit 1")
            .find("burdiff:"),
        std::string::npos);
  }
}

}  // namespace
}  // namespace burdiff::testing
