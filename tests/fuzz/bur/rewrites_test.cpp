#include <gtest/gtest.h>

#include "engines/registry.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

TEST(BurRewrites, EachAppliesToSomeProgramsAndKeepsTheirOutputAndEnding) {
  const Registry registry = builtin_registry();
  const Language& language = registry.language("bur");
  const Kit kit = kit_for("bur");
  std::vector<int> applied(kit.rewrites.size() + 1);
  for (std::uint64_t number = 0; number < 150; ++number) {
    const Trial trial = generate_trial(kit, 5, number, {.fuel = kit.fuel});
    const Outcome before =
        observe_trial(language, kit, trial, Profile::exact).value_or(Observation{}).outcome;
    for (std::size_t i = 0; i < applied.size(); ++i) {
      // The last is all of them at once.
      const RewriteSet chosen = (RewriteSet{1} << i) - (i == kit.rewrites.size() ? 1 : 0);
      const std::optional<Trial> changed = kit.rewrite(*language.read(trial.source), trial, chosen, 0);
      if (!changed) continue;
      ++applied[i];
      const Outcome after =
          observe_trial(language, kit, *changed, Profile::exact).value_or(Observation{}).outcome;
      if (before.status == Status::out_of_fuel && changed->request.fuel > trial.request.fuel + 2) {
        ASSERT_TRUE(after.status == Status::halted && after.output.starts_with(before.output))
            << trial.source.text;
        continue;
      }
      ASSERT_EQ(std::tie(before.output, before.status, before.cause),
                std::tie(after.output, after.status, after.cause))
          << trial.source.text << changed->source.text;
    }
  }
  EXPECT_EQ(std::ranges::count(applied, 0), 0);
}

}  // namespace
}  // namespace burdiff::testing
