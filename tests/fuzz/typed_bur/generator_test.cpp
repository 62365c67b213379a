#include <gtest/gtest.h>

#include <map>

#include "engines/typed_bur/syntax/parser.h"
#include "engines/typed_bur/tree/engine.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

TEST(TypedBurGenerator, EveryProgramIsWellTypedAndNoneDependsOnAddresses) {
  const Kit kit = kit_for("typed-bur");
  const auto engine = typed_bur::tree::kind().create({});
  std::map<std::string, int> uses{{"Any --", 0},    {"Type --", 0}, {"(make ", 0},   {"] do", 0},
                                  {"(r [", 0},      {"(cond", 0},   {"vec/push", 0}, {"#(method", 0},
                                  {" ;w", 0},       {"break", 0},   {"continue", 0}, {";append", 0},
                                  {"alloc/de ", 0}, {";orelse", 0}, {"(let flat", 0}};
  int halted = 0;
  for (int number = 0; number < 1600; ++number) {
    Trial trial = generate_trial(kit, 1, number, {kit.fuel});
    const Outcome outcome = run_captured(*engine, typed_bur::parse(trial.source), trial.request, trial.input);
    EXPECT_NE(outcome.status, Status::limit) << trial.source.text;
    halted += outcome.status == Status::halted ? 1 : 0;
    for (auto& [text, count] : uses) count += trial.source.text.find(text) != std::string::npos ? 1 : 0;
    // These move every string, variable and quote.
    trial.source.text = "(let filler [U8] \"abc\")\n" + trial.source.text;
    trial.source.text.insert(trial.source.text.find("(word main [") + 12, " [] drop @filler drop");
    EXPECT_EQ(run_captured(*engine, typed_bur::parse(trial.source), trial.request, trial.input).output,
              outcome.output)
        << trial.source.text;
  }
  EXPECT_GT(halted, 1360);
  for (const auto& [text, count] : uses) EXPECT_GT(count, 10) << text;
}

}  // namespace
}  // namespace burdiff::testing
