#include <gtest/gtest.h>

#include "engines/hurgusburgus/syntax/parser.h"
#include "engines/hurgusburgus/tree/machine.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

constexpr int kPrograms = 2000;

TEST(HurgusburgusGenerator, MostProgramsRunLongManyRunSeveralAtOnceAndEveryInstructionRuns) {
  const Kit kit = kit_for("hurgusburgus");
  int long_runs = 0;
  int concurrent = 0;
  std::set<char> symbols;
  std::set<std::string> traps;
  for (int number = 0; number < kPrograms; ++number) {
    const Trial trial = generate_trial(kit, 1, number, {kit.fuel});
    MemoryConsole console(trial.input);
    hurgusburgus::tree::Machine machine(hurgusburgus::parse(trial.source).code, console, UINT64_MAX);
    std::uint64_t steps = 0;
    bool several = false;
    try {
      for (; steps < trial.request.fuel && machine.turn() != nullptr; ++steps) {
        symbols.insert(machine.turn()->instruction().symbol);
        for (const auto& other : machine.runners())
          several = several || (other.deque != nullptr && &other != machine.turn());
        machine.step();
      }
    } catch (const hurgusburgus::tree::Stop& stop) {
      traps.insert(stop.cause);
    }
    long_runs += steps >= 50 ? 1 : 0;
    concurrent += several ? 1 : 0;
  }
  std::cout << long_runs << " run 50 instructions and " << concurrent << " run two programs, of " << kPrograms
            << "\n";
  EXPECT_GE(long_runs, kPrograms * 60 / 100);
  EXPECT_GE(concurrent, kPrograms * 20 / 100);
  EXPECT_EQ(symbols.size(), hurgusburgus::kOperators.size() + 3);
  EXPECT_EQ(traps.size(), 3U);
}

}  // namespace
}  // namespace burdiff::testing
