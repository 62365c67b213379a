#include <gtest/gtest.h>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/syntax/printer.h"
#include "engines/burlesque/tree/engine.h"
#include "engines/burlesque/tree/machine.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

constexpr int kPrograms = 2000;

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

TEST(BurlesqueGenerator, ItWritesAroundAnyFourteenBuiltIns) {
  const Kit kit = kit_for("burlesque");
  const burlesque::Reference reference = burlesque::tree::reference();
  Random random(3);
  for (int round = 0; round < 20; ++round) {
    RuleSet avoid;
    while (avoid.size() < 14) {
      const std::string line = random.pick(reference);
      avoid.insert(kit.rules->find("builtin/" + line.substr(0, line.find(' '))).value());
    }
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
