#include <gtest/gtest.h>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/syntax/printer.h"
#include "engines/burlesque/tree/engine.h"
#include "engines/burlesque/tree/machine.h"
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

/// The lines of the reference that a call on this stack could stand for.
std::vector<std::string> lines_for(const std::string& name,
                                   const std::vector<burlesque::tree::Value>& stack) {
  const auto type = [&](std::size_t depth) {
    return depth < stack.size() ? " " + std::string(stack[stack.size() - 1 - depth].type_name()) : " none";
  };
  return {name + type(0),          name + " Any",           name + type(1) + type(0),
          name + " Any" + type(0), name + type(1) + " Any", name + " Any Any"};
}

TEST(BurlesqueGenerator, MostProgramsHaltAndEverySignatureIsReached) {
  const Kit kit = kit_for("burlesque");
  burlesque::Reference unreached = burlesque::tree::reference();
  int halted = 0;
  for (int number = 0; number < kPrograms; ++number) {
    const Trial trial = generate_trial(kit, 1, number, {kit.fuel});
    burlesque::tree::Machine machine(trial.request);
    if (trial.request.with_input) machine.push({burlesque::code_points(trial.input)});
    try {
      for (const burlesque::Item& item : burlesque::parse(trial.source).items) {
        const std::string name = burlesque::print(item);
        const std::vector<std::string> lines = lines_for(name, machine.stack());
        machine.run(machine.value_of(item));
        for (const std::string& line : lines) unreached.erase(line);
        std::erase_if(unreached, [&](const std::string& line) { return line.starts_with(name + " = "); });
      }
      ++halted;
    } catch (const burlesque::tree::Stop& stop) {
      EXPECT_NE(stop.status, Status::limit) << trial.source.text;
    }
  }
  std::cout << halted << " halt, of " << kPrograms << "\n";
  EXPECT_GE(halted, kPrograms * 80 / 100);
  EXPECT_EQ(unreached, burlesque::Reference{});
}

}  // namespace
}  // namespace burdiff::testing
