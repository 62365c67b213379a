// The machine's own arithmetic is the oracle here, so no engine is trusted.
#include <fmt/core.h>

#include "engines/bur/syntax/parser.h"
#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/library.h"
#include "props/check.h"
#include "props/testbed.h"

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
    const std::vector<Outcome> outcomes = testbed_.run(trial);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      require_alike(expected, outcomes[i], testbed_.lineup[i]);
      RC_ASSERT(outcomes[i].status == Status::halted);
    }
  }

  /// Up to `most`, with every order of magnitude as likely.
  static std::int64_t far_number(std::int64_t most, const char* name) {
    return 1 + below(std::max<std::int64_t>(most >> below(40, "shift"), 1), name);
  }

  /// As `bur FILE` runs it, on the engines that have closed forms. The others would take for ever.
  void require_far_result(const std::string& definitions, const std::string& main, std::int64_t result) {
    require_far_output(
        {fmt::format("{}{}~@, {} !v ;", library_, definitions, main), fmt::format("{}\n", result)});
  }

  void require_far_output(const SizedProgram& program) {
    const Trial trial{.source = {"sum", program.text}, .request = {.wants_counts = false}};
    for (const Contender& contender : testbed_.lineup) {
      const auto is_on = [&](const Pass& pass) {
        return pass.needs_no_counts && pass.enabled(contender.options);
      };
      if (std::any_of(contender.kind->passes.begin(), contender.kind->passes.end(), is_on))
        require_alike({.output = program.output}, testbed_.run(contender, trial), contender);
    }
  }

  static constexpr std::int64_t kExact = 1LL << 53;

 private:
  Testbed testbed_{"bur"};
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

TEST_F(BurArithmetic, FarSumsDifferencesProductsAndRemaindersAreTheTrueOnes) {
  EXPECT_TRUE(holds([&] {
    const std::int64_t a = far_number(kExact - 2, "a");
    const std::int64_t b = far_number(kExact - a, "b");
    const std::int64_t factor = far_number(kExact / a, "factor");
    require_far_result("", fmt::format("#{}! #{}! @add@", a, b), a + b);
    require_far_result("", fmt::format("#{}! #{}! @subtract@", a, b), a - b);
    require_far_result("", fmt::format("#{}! #{}! @multiply@", a, factor), a * factor);
    require_far_result("", fmt::format("#{}! #{}! @multiply@", factor, a), a * factor);
    require_far_result("", fmt::format("#{}! #{}! @modulo@", a, b), a % b);
  }));
}

TEST_F(BurArithmetic, FarPowersAndRunningTotalsAreTheTrueOnes) {
  EXPECT_TRUE(holds([&] {
    const auto repeating = [](const std::string& work) {
      return fmt::format("~@f {} ~$t? ~$i! @decrement@ ~$i? #0! ~$i! ‽(f* ;", work);
    };
    const std::int64_t base = 1 + far_number(1LL << 26, "base");
    std::int64_t power = base;
    int exponent = 1;
    for (; power <= kExact / base; ++exponent) power *= base;
    require_far_result(repeating(fmt::format("#{}! ~$t! @multiply@", base)),
                       fmt::format("#1! ~$t? #{}! ~$i? @f@ ~$t!", exponent), power);
    const std::int64_t n = 1 + below(130'000'000, "n");
    require_far_result(repeating("~$t! ~$i! @add@"), fmt::format("#{}! ~$i? @f@ ~$t!", n), n * (n + 1) / 2);
    const std::int64_t m = 1 + n / 500;
    require_far_result(repeating("~$t! ~$i! ~$i! @multiply@ @add@"), fmt::format("#{}! ~$i? @f@ ~$t!", m),
                       m * (m + 1) * (2 * m + 1) / 6);
  }));
}

TEST_F(BurArithmetic, RandomAlgorithmsOnRandomLibrariesGiveTheTrueAnswers) {
  EXPECT_TRUE(holds([&] {
    Random random(below(kExact, "seed"));
    const SizedProgram program =
        bur::random_algorithm(random, random.pick<std::int64_t>({1000, 1LL << 32, kExact - 1}));
    RC_LOG() << program.text;
    require_far_output(program);
  }));
}

}  // namespace
}  // namespace burdiff::props
