#include "fuzz/bur/portable.h"

#include <gmock/gmock.h>

#include "engines/bur/syntax/parser.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

bool is_portable(const std::string& text) { return bur::run_portably(bur::parse({"", text})).has_value(); }

const std::string kUntilNot4 = "~@f ~$n! #0! ` ? ~$m? #4! ~$m! ‽=f* #7! ~$x? ; ";

TEST(APortableProgram, MayWaitForACoinInAnyLoopThatCanEndInOnlyOneWay) {
  EXPECT_TRUE(is_portable(kUntilNot4 + "~@, #5! ~$n? @f@ ~$m! ! ~$x! ! ;"));
  // A walk from 5 can go on for long.
  EXPECT_FALSE(is_portable("~@f ~$n! #0! ` ? ~$n? #4! ~$n! ‽(f* ; ~@, #5! ~$n? @f@ ;"));
}

TEST(APortableProgram, MayPrintOnlyWhatAllTheEndingsOfSuchALoopAgreeOn) {
  EXPECT_TRUE(is_portable(kUntilNot4 + "~@, #9! ~$n? @f@ ~$x! ! ;"));
  EXPECT_FALSE(is_portable(kUntilNot4 + "~@, #9! ~$n? @f@ ~$m! ! ;"));
}

TEST(APortableProgram, HasNoSuchLoopThatNeverEndsOrLeavesAValueForEachTry) {
  EXPECT_FALSE(is_portable("~@f ~$n! #0! ` ? ~$m? #0! ~$m! ‽(f* ; ~@, #5! ~$n? @f@ ;"));
  EXPECT_FALSE(is_portable("~@f ~$n! #0! ` ? ~$m? #4! ~$m! ‽=f* #7! ; ~@, #5! ~$n? @f@ ! ;"));
}

TEST(APortableProgram, FromTheGeneratorPrintsTheSameUnderEverySeed) {
  const Kit kit = kit_for("bur");
  const auto engine = builtin_registry().engine("bur", "tree").create({});
  for (std::uint64_t number = 0; number < 3000; ++number) {
    Trial trial = generate_trial(kit, 3, number, {.fuel = kit.fuel, .profile = Profile::portable});
    const bur::Program program = bur::parse(trial.source);
    const std::string first = run_captured(*engine, program, trial.request).output;
    for (trial.request.seed = 1; trial.request.seed < 6; ++trial.request.seed) {
      const Outcome outcome = run_captured(*engine, program, trial.request);
      ASSERT_EQ(outcome.status, Status::halted) << trial.source.text;
      ASSERT_EQ(outcome.output, first) << trial.source.text;
    }
  }
}

}  // namespace
}  // namespace burdiff::testing
