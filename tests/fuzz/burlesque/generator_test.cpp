#include <gtest/gtest.h>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/engine.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

// tests/fuzz/kit checks that it reaches every rule, and so every signature and kind of error.
TEST(BurlesqueGenerator, MostProgramsHaltAndNoneMeetsALimit) {
  constexpr int kPrograms = 2000;
  const Kit kit = kit_for("burlesque");
  int halted = 0;
  for (int number = 0; number < kPrograms; ++number) {
    const Trial trial = generate_trial(kit, 1, number, {kit.fuel});
    const Status status =
        observe_trial(burlesque::language(), kit, trial, Profile::exact).value().outcome.status;
    EXPECT_NE(status, Status::limit) << trial.source.text;
    halted += status == Status::halted ? 1 : 0;
  }
  EXPECT_GE(halted, kPrograms * 80 / 100);
}

TEST(BurlesqueGenerator, ItWritesAroundAnyFourteenBuiltIns) {
  const Kit kit = kit_for("burlesque");
  const burlesque::Reference reference = burlesque::tree::reference();
  Random random(3);
  for (int round = 0; round < 20; ++round) {
    RuleSet avoid;
    while (avoid.size() < 14) avoid.insert(kit.rules->find("builtin/" + random.pick(reference)).value());
    int clean = 0;
    std::size_t tokens = 0;
    for (int number = 0; number < 100; ++number) {
      const Trial trial = generate_trial(kit, round, number, {.fuel = kit.fuel, .avoid = avoid});
      const Observation observation =
          observe_trial(burlesque::language(), kit, trial, Profile::exact).value();
      clean += observation.rules.intersects(avoid) ? 0 : 1;
      tokens += kit.count_tokens(burlesque::parse(trial.source));
    }
    EXPECT_GE(clean, 95);
    EXPECT_GE(tokens, 1500U);
  }
}

}  // namespace
}  // namespace burdiff::testing
