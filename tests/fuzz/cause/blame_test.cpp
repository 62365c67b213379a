#include "fuzz/cause/blame.h"

#include <gmock/gmock.h>

#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

using ::testing::ElementsAre;
using Of = Row::Of;
constexpr Row::Ending kPassed = Row::Ending::passed;
constexpr Row::Ending kFailed = Row::Ending::failed_alike;

class Blame : public ::testing::Test {
 protected:
  void add(std::size_t count, const Row& row) { evidence_.rows.insert(evidence_.rows.end(), count, row); }
  Cause cause() const { return blame(evidence_, kit_); }

  Kit kit_ = kit_for("bur");
  RuleId print_ = kit_.rules->find("print/byte").value_or(0);
  RuleId nested_ = kit_.rules->find("call/nested").value_or(0);
  Evidence evidence_{.symptom = {"mine"}, .rules = {print_, nested_}, .shape = "shape"};
};

TEST_F(Blame, WithNoEvidenceFallsOnNothing) {
  EXPECT_EQ(cause().basis(), Basis::none);
  EXPECT_EQ(cause().shape, "shape");
}

TEST_F(Blame, FallsOnTheLastPassThatCuresBeforeAnyRule) {
  evidence_.passes = {"first", "second", "third"};
  add(1, {.ending = kPassed, .pass_off = "first"});
  add(1, {.ending = kPassed, .pass_off = "second"});
  add(1, {.ending = kFailed, .pass_off = "third"});
  add(3, {Of::probe, kFailed, {nested_}, nested_});
  EXPECT_EQ(cause().id(), "mine-second");
}

TEST_F(Blame, FallsOnARuleWhoseProbesFailUntilFreshProgramsClearIt) {
  add(3, {Of::probe, kFailed, {nested_}, nested_});
  EXPECT_EQ(cause().basis(), Basis::none) << "so far the engine fails whatever it is given";
  add(1, {Of::probe, kPassed, {print_}, print_});
  EXPECT_THAT(cause().rules, ElementsAre("call/nested"));
  add(5, {Of::generated, kPassed, {nested_}});
  EXPECT_EQ(cause().basis(), Basis::none);
}

TEST_F(Blame, NeverFallsOnARuleThatTheReducedProgramHasLost) {
  evidence_.rules = {print_};
  add(3, {Of::probe, kFailed, {nested_}, nested_});
  EXPECT_EQ(cause().basis(), Basis::none);
}

TEST_F(Blame, NeedsProgramsWithoutTheRuleToPassWhereNoProbeSpeaks) {
  add(1, {Of::probe, kPassed, {print_}, print_});
  add(12, {Of::generated, kFailed, {nested_}});
  EXPECT_EQ(cause().basis(), Basis::none);
  add(6, {Of::generated, kPassed});
  EXPECT_EQ(cause().proof, Proof::experiment);
  add(6, {Of::generated, kFailed});
  EXPECT_EQ(cause().basis(), Basis::none);
}

TEST_F(Blame, FallsOnTheRewritesThatCureUnlessAPlaceboCuresToo) {
  add(1, {.ending = kPassed, .rewrites = rewrites_named(kit_, {"calls-kept"})});
  add(1, {.ending = kFailed, .rewrites = rewrites_named(kit_, {"loads-used"})});
  EXPECT_THAT(cause().rewrites, ElementsAre("calls-kept"));
  add(1, {Of::placebo, kPassed});
  EXPECT_EQ(cause().basis(), Basis::none);
}

}  // namespace
}  // namespace burdiff::testing
