#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

class PortableFuzzing : public Scratch {
 protected:
  static std::string campaign(const std::string& command, int runs = 20) {
    return "burdiff fuzz --profile portable --out out --max-findings 1 --runs " + std::to_string(runs) +
           " --engines tree,mine --engine 'mine=" + command + "'";
  }
};

TEST_F(PortableFuzzing, ProgramsHaltAndPrintTheSameSmallIntegersUnderAnySeed) {
  expect_exit(0, R"(burdiff gen --profile portable --count 25 --out p && for f in p/*; do
    bur --seed 1 $f >>one && bur --seed 2 --engine tree $f >>two || exit 1; done; cmp one two)");
  const std::string output = read("one");
  EXPECT_GT(output.size(), 100);
  EXPECT_THAT(output, AllOf(Not(HasSubstr("NaN")), Not(HasSubstr("Infinity"))));
  EXPECT_TRUE(std::all_of(output.begin(), output.end(), [](unsigned char byte) { return byte < 128; }));
}

TEST_F(PortableFuzzing, OwnCoinsCarriageReturnsAndExitCodesAreNoFinding) {
  script("mine", R"(bur --seed $$ "$1" | sed -z 's/\n/\r\n/g'; echo >>calls; exit 7)");
  EXPECT_THAT(expect_exit(0, campaign("./mine {file}", 40)), HasSubstr("no findings"));
  EXPECT_GE(read("calls").size(), 40);
}

TEST_F(PortableFuzzing, FindsTheBaselinesUnsoundLoopAndReducesIt) {
  expect_exit(1, campaign("bur-baseline --cc gcc {file}", 100));
  expect_exit(
      0,
      R"(python3 -c 'import json, sys; assert json.load(sys.stdin)["tokens"] <= 20' <out/findings/*/finding.json)");
  expect_exit(0, "burdiff out/findings/*/reduced.bur --profile portable --seeds 20");
}

TEST_F(PortableFuzzing, AnEngineThatIsWiredUpWronglyIsExplainedAndNothingIsFiled) {
  script("silent", "exit 0");
  script("picky", "echo \"unknown option $1\" >&2; exit 64");
  EXPECT_THAT(expect_exit(2, campaign("./absent {file}")), HasSubstr("./absent"));
  EXPECT_THAT(expect_exit(2, campaign("./silent {file}")), HasSubstr("gave no output"));
  EXPECT_THAT(expect_exit(2, campaign("./picky")),
              AllOf(HasSubstr("unknown option --lang"), HasSubstr("put {file}")));
  EXPECT_FALSE(std::filesystem::exists(path("out/findings")));
}

TEST_F(PortableFuzzing, AnEngineThatDisagreesWithItselfIsFlaky) {
  script("mine", R"(bur "$1"; echo $$)");
  EXPECT_THAT(expect_exit(1, campaign("./mine {file}")), HasSubstr("flaky"));
  EXPECT_THAT(expect_exit(0, "cat out/findings/*/finding.json"), HasSubstr(R"("kind": "flaky")"));
}

TEST_F(PortableFuzzing, ReduceRefusesAProgramWhoseOutputDependsOnCoins) {
  write("coin.bur", "~@, #0! #0! ` ? ! ;");
  EXPECT_THAT(expect_exit(2, "burdiff reduce coin.bur --profile portable --out small.bur"),
              HasSubstr("portable"));
}

}  // namespace
}  // namespace burdiff::testing
