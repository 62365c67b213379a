#include "fuzz/oracle/annotations.h"
#include "fuzz/targets/differential.h"
#include "props/engine_properties.h"

namespace burdiff::props {
namespace {

class EveryLanguage : public ::testing::TestWithParam<std::string> {
 protected:
  Testbed testbed{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(, EveryLanguage, ::testing::ValuesIn(fuzzed_languages()), [](const auto& language) {
  std::string name = language.param;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
});

TEST_P(EveryLanguage, EnginesAndLevelsAgree) {
  EXPECT_TRUE(holds_for_trials(
      testbed, [&](const Trial& trial, Random& /*random*/) { engines_agree(testbed, trial); }));
}

TEST_P(EveryLanguage, LessFuelGivesAPrefixOfTheOutput) {
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    less_fuel_gives_a_prefix(testbed, trial, random);
  }));
}

TEST_P(EveryLanguage, SwitchingOffAnyPassesChangesNothing) {
  const auto has_passes = [](const Contender& contender) { return !contender.kind->passes.empty(); };
  if (std::none_of(testbed.lineup.begin(), testbed.lineup.end(), has_passes))
    GTEST_SKIP() << "no engine of the language has passes";
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    any_set_of_passes_is_sound(testbed, trial, random);
  }));
}

TEST_P(EveryLanguage, LibFuzzersInputsFitAndStateTheirSeedAndFuel) {
  constexpr std::size_t kMaxBytes = 4096;
  const DifferentialTarget target(builtin_registry(), GetParam());
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    const std::string mutant = target.mutate(trial.source.text, kMaxBytes, random.next());
    for (const std::string& input :
         {mutant, target.cross(trial.source.text, mutant, kMaxBytes, random.next())}) {
      RC_ASSERT(input.size() <= kMaxBytes);
      if (input.empty() || testbed.language.comment_open.empty()) continue;
      const Annotations annotations = read_annotations(testbed.language, {"input", input});
      RC_ASSERT(annotations.seed.has_value());
      RC_ASSERT(annotations.fuel.value_or(kUnlimitedFuel) <= testbed.kit.fuel);
    }
  }));
}

}  // namespace
}  // namespace burdiff::props
