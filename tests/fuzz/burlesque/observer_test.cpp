#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engines/burlesque/syntax/parser.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

using ::testing::Contains;
using ::testing::UnorderedElementsAre;

std::vector<std::string> built_in_rules_of(const char* code) {
  const Kit kit = kit_for("burlesque");
  const Observation observation =
      observe_trial(burlesque::language(), kit, trial_of(kit, code), Profile::exact).value();
  return kit.rules->names_of(observation.rules & kit.rules->matching("builtin"));
}

TEST(BurlesqueObserver, TheInsideOfADefinitionOrFoldIsNotTheProgramsUse) {
  EXPECT_THAT(built_in_rules_of("{1 2} Su"), UnorderedElementsAre("builtin/Su"));
  EXPECT_THAT(built_in_rules_of("{1 2} ++"), UnorderedElementsAre("builtin/++", "builtin/++/Block"));
}

TEST(BurlesqueObserver, CodeThatADefinitionIsGivenIsTheProgramsUse) {
  EXPECT_THAT(built_in_rules_of(R"("1 2" {<-} wL)"),
              UnorderedElementsAre("builtin/wL", "builtin/<-", "builtin/<-/Block"));
}

TEST(BurlesqueObserver, ANameCountsWhereItIsWrittenButInAStringOnlyOnceItRuns) {
  EXPECT_THAT(built_in_rules_of("{.+}"), UnorderedElementsAre("builtin/.+"));
  EXPECT_THAT(built_in_rules_of(R"("+." ps)"), UnorderedElementsAre("builtin/ps", "builtin/ps/String"));
  EXPECT_THAT(built_in_rules_of(R"({1} "+." ps m[)"), Contains("builtin/+./Int"));
}

TEST(BurlesqueObserver, SpreadingCountsInsideADefinitionButNotWithoutAPair) {
  const Kit kit = kit_for("burlesque");
  const auto spreads = [&](const char* code) {
    return observe_trial(burlesque::language(), kit, trial_of(kit, code), Profile::exact)
        ->rules.contains(kit.rules->find("each-element/spreads").value());
  };
  EXPECT_TRUE(spreads("{1 2} 3 &&"));
  EXPECT_TRUE(spreads("{1 2} ng"));
  EXPECT_FALSE(spreads("{} 3 &&"));
}

}  // namespace
}  // namespace burdiff::testing
