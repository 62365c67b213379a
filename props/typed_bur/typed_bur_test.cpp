#include "engines/typed_bur/syntax/parser.h"
#include "fuzz/typed_bur/moves.h"
#include "props/samples.h"

namespace burdiff::props {
namespace {

TEST(TypedBur, AnAcceptedProgramNeverUnderflowsAndLeavesWhatItsAritySays) {
  Testbed testbed("typed-bur");
  int checked = 0;
  EXPECT_TRUE(holds_for_trials(testbed, [&](Trial trial, Random& random) {
    // The mutator knows nothing of types, so only the checker stands between its programs and the engines.
    for (int generation = 0; generation < 4; ++generation) {
      trial.source.text = testbed.kit.mutate(*testbed.language.read(trial.source), random);
      const auto has = [&](const char* text) { return trial.source.text.find(text) != std::string::npos; };
      if (has("(asm") || has("(wild")) continue;
      RC_LOG() << trial.source.text;
      const typed_bur::Program program = typed_bur::parse(trial.source);
      // These two are taken on trust as well.
      if (std::ranges::any_of(program.remarks, [](const typed_bur::Remark& remark) {
            using enum typed_bur::Remark::Kind;
            return remark.kind == partial_cond || remark.kind == other_pointer;
          }))
        continue;
      const Outcome outcome = testbed.run(testbed.lineup[0], trial);
      RC_ASSERT(outcome.message.find("underflow") == std::string::npos);
      RC_ASSERT(outcome.message.find("return address") == std::string::npos);
      if (outcome.status != Status::halted || program.dump().find(" brk\n") != std::string::npos) continue;
      RC_ASSERT((std::get<std::string>(outcome.state.at(0).value).size() + 1) / 3 == program.result_bytes);
      ++checked;
    }
  }));
  EXPECT_GT(checked, 30);
}

TEST(TypedBur, InliningEveryWordOrNoneChangesNothing) {
  Testbed testbed("typed-bur");
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    Trial changed = trial;
    changed.source.text.clear();
    const std::string annotation = random.pick({"#inline ", "#no-inline "});
    for (const Twig& twig : typed_bur::outline_of(*testbed.language.read(trial.source))) {
      if (!twig.inside.empty() && twig.inside[0].text == "word") changed.source.text += annotation;
      changed.source.text += typed_bur::print_outline({twig});
    }
    for (const Contender& contender : testbed.lineup)
      require_alike(testbed.run(contender, trial), testbed.run(contender, changed), contender);
  }));
}

TEST(TypedBur, TheLibrarysArithmeticIsRealArithmetic) {
  Testbed testbed("typed-bur");
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& /*trial*/, Random& random) {
    const int count = random.pick({0x100, 0x10000});
    const int least = random.pick({0, -count / 2});
    const auto any = [&] {
      return random.one_in(3) ? random.pick({least, 0, 1, least + count - 1})
                              : random.between(least, least + count - 1);
    };
    const int a = any();
    const int b = any();
    const std::string suffix = std::string(least < 0 ? "i" : "") + (count > 0x100 ? "s " : " ");
    std::string text = "(use* core) (use* varvara) (word main [ ";
    std::string expected;
    const auto check = [&](const std::string& word, long long result) {
      text += std::to_string(a) + suffix + std::to_string(b) + suffix + word + " print-dec spc ";
      expected += std::to_string(((result - least) % count + count) % count + least) + " ";
    };
    check("+", a + b);
    check("-", a - b);
    check("*", static_cast<long long>(a) * b);
    check("/", b == 0 ? 0 : a / b);
    check("mod", b == 0 ? a : a % b);
    check("/mod drop", b == 0 ? 0 : a / b);
    check("min", std::min(a, b));
    check("max", std::max(a, b));
    text += std::to_string(a) + suffix + "abs print-dec spc ";
    expected += std::to_string(std::abs(a)) + " ";
    check("<", a < b ? 1 : 0);
    check(">=", a >= b ? 1 : 0);
    check("drop 0>", a > 0 ? 1 : 0);
    for (const Outcome& outcome : testbed.run({.source = {"", text + "])"}}))
      RC_ASSERT(outcome.output == expected);
  }));
}

}  // namespace
}  // namespace burdiff::props
