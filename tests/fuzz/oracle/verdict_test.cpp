#include "fuzz/oracle/verdict.h"

#include <gmock/gmock.h>

#include <cmath>

#include "fuzz/oracle/oracle.h"
#include "tests/support/faulty.h"

namespace burdiff::testing {
namespace {

const EngineKind kLinked;

Outcome with_stack(std::vector<double> values) { return {.state = {{"stack", std::move(values)}}}; }

TEST(Comparing, TakesAllNaNsForOneValueAndTheZerosForTwo) {
  EXPECT_FALSE(compare(with_stack({std::nan("1")}), with_stack({-std::nan("2")})));
  EXPECT_TRUE(compare(with_stack({0.0}), with_stack({-0.0})));
}

TEST(Comparing, IgnoresWhatOnlyOneEngineReports) {
  EXPECT_FALSE(compare(with_stack({1}), Outcome{}));
  const Outcome trap{.status = Status::trapped, .cause = "bad-character", .position = {1, 2}};
  EXPECT_FALSE(compare(trap, {.status = Status::trapped}));
  EXPECT_EQ(compare(trap, {.status = Status::trapped, .position = {1, 3}})->aspect, Aspect::trap);
}

TEST(Judging, CountsEnginesAndNotTheirLevels) {
  const Lineup lineup{{"a", &kLinked}, {"a", &kLinked}, {"a", &kLinked}, {"b", &kLinked}, {"c", &kLinked}};
  const std::vector<Outcome> outcomes{{.output = "x"}, {.output = "x"}, {.output = "x"}, {}, {}};
  EXPECT_THAT(judge(lineup, outcomes).camps[0], ::testing::ElementsAre(3, 4));
}

TEST(Judging, NeverCallsItAgreementWhenAllCrash) {
  const std::vector<Outcome> outcomes(2, {.status = Status::crashed});
  EXPECT_EQ(judge({{"a", &kLinked}, {"b", &kLinked}}, outcomes).verdict, Verdict::disagree);
}

TEST(TheOracle, BlamesACrashInABatchOnTheOneProgram) {
  const Registry registry = with_faulty_engine([](auto&, auto&, Outcome& outcome) {
    if (outcome.output == "2") std::abort();
  });
  const Language& bur = registry.language("bur");
  std::vector<Trial> trials;
  for (const std::string number : {"1", "2", "3", "2", "4"})
    trials.push_back({.source = {"p", "~@,#" + number + "!!;"}});
  std::string verdicts;
  for (const auto& examination : Oracle(registry, bur).examine(select_lineup(registry, bur, {}), trials)) {
    verdicts += name_of(examination.judgement.verdict)[0];
  }
  EXPECT_EQ(verdicts, "adada");
}

}  // namespace
}  // namespace burdiff::testing
