// The machine's own arithmetic is the oracle here, so no engine is trusted.
#include <fmt/core.h>

#include "engines/bur/syntax/parser.h"
#include "engines/bur/syntax/printer.h"
#include "props/check.h"
#include "props/subject.h"

namespace burdiff::props {
namespace {

class BurArithmetic : public ::testing::Test {
 protected:
  BurArithmetic() {
    bur::Program tree = bur::parse(load_source(BURDIFF_SOURCE_DIR "/corpus/bur/arithmetic/library.bur"));
    tree.functions.resize(tree.main);
    library_ = bur::print(tree);
  }

  static std::int64_t below(std::int64_t bound, const char* name) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::int64_t>(0, bound)).as(name);
  }

  /// Small, or just short of where 32-bit integers or exact doubles end.
  static std::int64_t whole_number() {
    const std::int64_t base =
        *rc::gen::element<std::int64_t>(0, (1LL << 31) - 100, (1LL << 32) - 100, (1LL << 53) - 400)
             .as("base of a");
    return base + below(200, "rest of a");
  }

  void require_result(std::int64_t a, std::int64_t b, std::string_view function, std::int64_t result) {
    const Trial trial{
        .source = {"sum", fmt::format("{}~@, #{}! #{}! @{}@ !v ;", library_, a, b, function)},
        .request = {
            .seed = *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()).as("seed"),
            .fuel = 1'000'000}};
    const Outcome expected{.output = fmt::format("{}\n", result)};
    const std::vector<Outcome> outcomes = subject_.run(trial);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      require_alike(expected, outcomes[i], subject_.lineup[i]);
      RC_ASSERT(outcomes[i].status == Status::halted);
    }
  }

 private:
  Subject subject_{"bur"};
  std::string library_;
};

TEST_F(BurArithmetic, TheLibraryAddsUnderEverySeed) {
  EXPECT_TRUE(holds([&] {
    const std::int64_t a = whole_number();
    const std::int64_t b = below(200, "b");
    require_result(a, b, "add", a + b);
  }));
}

TEST_F(BurArithmetic, TheLibrarySubtractsUnderEverySeed) {
  EXPECT_TRUE(holds([&] {
    const std::int64_t a = whole_number();
    const std::int64_t b = below(200, "b");
    require_result(a, b, "subtract", a - b);
  }));
}

TEST_F(BurArithmetic, TheLibraryMultipliesUnderEverySeed) {
  EXPECT_TRUE(holds([&] {
    const std::int64_t a = below(40, "a");
    const std::int64_t b = below(40, "b");
    require_result(a, b, "multiply", a * b);
  }));
}

TEST_F(BurArithmetic, TheLibraryTakesRemaindersUnderEverySeed) {
  EXPECT_TRUE(holds([&] {
    const std::int64_t a = below(400, "a");
    const std::int64_t b = below(40, "b");
    require_result(a, b, "modulo", b == 0 ? a : a % b);
  }));
}

}  // namespace
}  // namespace burdiff::props
