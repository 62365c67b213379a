#include <gmock/gmock.h>

#include "engines/bur/syntax/parser.h"
#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/disguise.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

TEST(TheBurGenerator, GivesTheSameTrialForTheSameSeedAndNumber) {
  const Kit kit = kit_for("bur");
  const auto text = [&](std::uint64_t seed, std::uint64_t number) {
    return generate_trial(kit, seed, number, {kit.fuel}).source.text;
  };
  EXPECT_EQ(text(1, 2), text(1, 2));
  EXPECT_NE(text(1, 2), text(2, 1));
  EXPECT_NE(text(1, 2), text(1, 3));
}

TEST(TheBurGenerator, MakesValidProgramsThatDoRealWorkAndCoverTheLanguage) {
  constexpr int kCount = 10000;
  const Kit kit = kit_for("bur");
  const Registry registry = builtin_registry();
  const auto engine = registry.engine("bur", "tree").create({});
  std::map<std::string, int> seen;
  for (int number = 0; number < kCount; ++number) {
    const Trial trial = generate_trial(kit, 1, number, {kit.fuel});
    ASSERT_LE(trial.request.fuel, kit.fuel);
    const bur::Program program = bur::parse(trial.source);
    const Outcome outcome = run_captured(*engine, program, trial.request);
    ++seen[std::string(name_of(outcome.status)) + (outcome.cause.empty() ? "" : " " + outcome.cause)];
    seen["halted with output"] += outcome.status == Status::halted && !outcome.output.empty() ? 1 : 0;
    for (const char* word : {"NaN", "-Infinity", "e+21", "e-7", "5e-324"})
      seen[word] += outcome.output.find(word) != std::string::npos ? 1 : 0;
    for (const std::string& rule :
         kit.rules->names_of(observe_trial(registry.language("bur"), kit, trial, Profile::exact)->rules))
      ++seen[rule];
    seen["many variables"] += program.variables.size() > 256 ? 1 : 0;
    seen["many functions"] += program.functions.size() > 256 ? 1 : 0;
  }
  std::cout << "halted with output: " << seen["halted with output"] << ", recursive: " << seen["call/self"]
            << "\n";
  EXPECT_GE(seen["halted with output"], kCount * 80 / 100);
  EXPECT_GE(seen["call/self"], kCount * 30 / 100);
  for (const char* wanted :
       {"out-of-fuel", "trapped stack-underflow", "trapped math-underflow", "trapped bad-character", "NaN",
        "-Infinity", "e+21", "e-7", "5e-324", "many variables", "many functions"}) {
    EXPECT_GT(seen[wanted], 0) << wanted;
  }
}

TEST(TheBurGenerator, DisguisesTextWithoutChangingTheTree) {
  const Kit kit = kit_for("bur");
  Random random(5);
  for (int number = 0; number < 300; ++number) {
    const std::string printed = bur::print(bur::parse(kit.generate(random, {kit.fuel}).source));
    ASSERT_EQ(bur::print(bur::parse({"", bur::disguise(printed, random)})), printed);
  }
}

}  // namespace
}  // namespace burdiff::testing
