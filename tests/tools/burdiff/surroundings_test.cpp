// Where burdiff meets its users' files and other software.
#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

using Surroundings = Scratch;

const std::string kSeven = "~@, #7! !v ;\n";

std::string with_comment(const std::string& text) { return kSeven + '"' + text + "\"\n"; }

TEST_F(Surroundings, AMisspeltAnnotationIsRefusedWithItsPlace) {
  for (const std::string line :
       {"expect: 8", "expect halted 8", "expect out_of_fuel: 8", "expect halts: 8", "Expect halted: 8",
        "expected halted: 8", "expect: halted 8", " expect halted: 8", "expect mroe: 8", "burdif: seed=1",
        "burdiff seed=1", "burdiff: sed=1", "burdiff imput: x"}) {
    write("a.bur", with_comment(line));
    EXPECT_THAT(expect_exit(2, "burdiff a.bur --engines tree,vm:O0"), HasSubstr("a.bur:2:1:")) << line;
  }
}

TEST_F(Surroundings, ProseThatResemblesAnAnnotationIsLeftAlone) {
  for (const std::string line :
       {"expect more of the same", "expect output: a seven", "except halted runs: all of them",
        "expects nothing: it only prints", "burdiff runs this with any seed"}) {
    write("a.bur", with_comment(line));
    expect_exit(0, "burdiff a.bur --engines tree,vm:O0");
  }
}

TEST_F(Surroundings, DefaultFuelThatEndsBeforeTheExpectationIsInconclusive) {
  const std::string command = "burdiff \"$ROOT/bench/workloads/bur/count.bur\" --engines vm:O2,c:O2";
  EXPECT_THAT(expect_exit(3, command), HasSubstr("--fuel N"));
  EXPECT_THAT(expect_exit(0, command + " --fuel 100000000"), HasSubstr("as the file expects"));
}

TEST_F(Surroundings, FuelThatTheFileStatesMustBeEnough) {
  write("a.bur", "~@f ;\n~@, @f@ @f@ ;\n\"burdiff: fuel=1\"\n\"expect halted: \"\n");
  expect_exit(1, "burdiff a.bur --engines tree,vm:O0");
}

TEST_F(Surroundings, AReportThatCannotBeWrittenIsRefusedBeforeTheCampaign) {
  write("file", "");
  for (const std::string flag : {"--junit file/out.xml", "--html tmp"}) {
    EXPECT_THAT(expect_exit(2, "burdiff fuzz --runs 1 --out out " + flag), HasSubstr("cannot write"));
    EXPECT_FALSE(std::filesystem::exists(path("out")));
  }
}

TEST_F(Surroundings, JunitSuitsJenkinsAndGitLab) {
  write("bad.bur", "~@, #7! !v");
  expect_exit(2, "burdiff bad.bur --engines tree,vm:O0 --junit out.xml");
  EXPECT_THAT(read("out.xml"), ::testing::ContainsRegex(
                                   "<testsuites tests=\"1\" failures=\"0\" errors=\"1\" time=\"[0-9.]*\">"));
  EXPECT_THAT(read("out.xml"), ::testing::ContainsRegex(">[^<>]*never closed[^<>]*</error>"));
}

TEST_F(Surroundings, AnEngineRunsWithACoreLimitThatAlsoStopsAPipedHandler) {
  if (shell("ulimit -Hc").output == "0\n") GTEST_SKIP() << "the limit cannot be raised to one byte";
  write("a.bur", kSeven);
  script("mine", "grep 'core file' /proc/self/limits >" + shell_quote(path("limits").string()) + "; echo 7");
  expect_exit(0, "burdiff a.bur --engines tree --engine mine=./mine");
  EXPECT_THAT(read("limits"), ::testing::ContainsRegex("size +1 +1 +bytes"));
}

TEST_F(Surroundings, AFoldersModulesAreNoProgramsButAStrayFileIsStillTrouble) {
  write("project/std/greet.finw", "(use* varvara) (word hello [ 7 print-dec nl ])");
  write("project/p.finw", "(use greet) (word main [ greet/hello ])");
  expect_exit(0, "burdiff project --engines tree,vm");
  write("project/stray.finw", "(word unused [ ])");
  EXPECT_THAT(expect_exit(2, "burdiff project --engines tree,vm"), HasSubstr("stray.finw"));
}

TEST_F(Surroundings, AReducedProgramGetsItsModulesAndReplacesNoOtherFile) {
  write("source/greet.finw", "(use* varvara) (word hello [ 7 print-dec nl ])");
  write("source/p.finw", "(use* varvara) (use greet) (word main [ 1 drop greet/hello ])");
  script("sevens", "bur \"$1\" | grep -q 7");
  expect_exit(0, "burdiff reduce source/p.finw --test ./sevens --out results/small.finw");
  EXPECT_THAT(expect_exit(0, "bur results/small.finw"), HasSubstr("7"));
  write("taken/greet.finw", "mine");
  expect_exit(2, "burdiff reduce source/p.finw --test ./sevens --out taken/small.finw");
  EXPECT_EQ(read("taken/greet.finw"), "mine");
}

}  // namespace
}  // namespace burdiff::testing
