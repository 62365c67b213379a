#include "engines/bur/syntax/parser.h"
#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/mutators/mutators.h"
#include "fuzz/bur/same_tree.h"
#include "props/bur/spelling.h"
#include "props/samples.h"

namespace burdiff::props {
namespace {

TEST(BurSyntax, PrintingAndParsingGiveTheSameTree) {
  EXPECT_TRUE(holds_for_trials(Testbed("bur"), [](const Trial& trial, Random& random) {
    // After these changes the tree holds names and numbers that never passed through the parser.
    bur::Program tree = bur::parse(trial.source);
    for (int i = 0; i < 4; ++i) bur::mutators::mutate_tree(tree, random);
    for (int i = 0; i < 16; ++i) bur::mutators::insert_statement(tree, random);
    rename_everything(tree, random);
    // The program is never run, so any instruction can stand next to any other.
    for (bur::Function& function : tree.functions) {
      for (std::size_t i = function.body.size(); i > 1; --i)
        std::swap(function.body[i - 1], function.body[random.below(i)]);
    }
    const std::string text = bur::print(tree);
    RC_LOG() << text;
    RC_ASSERT(bur::same_tree(tree, bur::parse({"printed", text})));
  }));
}

TEST(BurSyntax, EveryEncodingDecodesToTheSameText) {
  EXPECT_TRUE(holds_for_trials(Testbed("bur"), [](const Trial& trial, Random& random) {
    bur::Program tree = bur::parse(trial.source);
    rename_everything(tree, random);
    const std::string text = bur::print(tree);
    RC_ASSERT(decode(in_any_encoding(text, random)) == text);
  }));
}

TEST(BurSyntax, MutantsAndCrossesAreValidAndMostlyNew) {
  const Testbed testbed("bur");
  int made = 0;
  int unchanged = 0;
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    const auto parent = testbed.language.read(trial.source);
    const auto donor = testbed.language.read(testbed.kit.generate(random, {}).source);
    const std::string before = bur::print(bur::parse(trial.source));
    for (int i = 0; i < 10; ++i, ++made) {
      const std::string child =
          i % 2 == 0 ? testbed.kit.mutate(*parent, random) : testbed.kit.cross(*parent, *donor, random);
      RC_ASSERT(bur::print(bur::parse({"child", child})) == child);
      if (child == before) ++unchanged;
    }
  }));
  EXPECT_LT(unchanged, made / 5);
}

}  // namespace
}  // namespace burdiff::props
