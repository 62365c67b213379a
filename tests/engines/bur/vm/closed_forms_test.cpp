#include <gmock/gmock.h>

#include "tests/engines/bur/vm/runs.h"

namespace burdiff::bur::vm {
namespace {

/// `up` leaves in `old` a value that depends on the coins. `row` adds j to sum, and `total` does so for each
/// i to n.
const std::string kSums =
    "~@up ~$old? ~$zero! ~$old! `114? ~$new? ~$old! ~$new! ~$old! ‽(up* ~$junk? ~$new! ;"
    "~@fall ~$high! #0! `? ~$low? ~$high! ~$low! ‽(fall* ; ~@down ~$high? @fall@ ~$low! ;"
    "~@row ~$sum! @up@ ~$sum? ~$j! @down@ ~$j? #0! ~$j! ‽(row* ;"
    "~@total ~$i! @up@ ~$i? ~$i! ~$j? @row@ ~$n! ~$i! ‽)total* ;";

std::string uncounted_output(const std::string& text, std::uint64_t seed = 0) {
  return run(text, {}, {.seed = seed, .wants_counts = false}).output;
}

TEST(BurVmClosedForms, FarSumsAndTotalsAreTheTrueOnes) {
  EXPECT_EQ(uncounted_output(kSums + "~@, #1! ~$sum? #9e15! ~$j? @row@ ~$sum! ! ;"), "9000000000000001");
  EXPECT_EQ(uncounted_output(kSums + "~@, #1e8! ~$n? @total@ ~$sum! ! ;"), "5000000050000000");
}

TEST(BurVmClosedForms, ACoinThatIsReadAfterwardsIsTheRightOne) {
  for (const char* look : {"#0! #0! `? !v #0! #0! `? !v #0! #0! `? !v", "~$junk! !v ~$low! !v"}) {
    const std::string text =
        kSums + "~@, #300! ~$n? @total@ ~$sum! !v " + look + " #5000! ~$j? @row@ " + look + " ;";
    for (std::uint64_t seed = 0; seed < 8; ++seed)
      EXPECT_EQ(uncounted_output(text, seed), run(text, {.level = 0}, {.seed = seed}).output) << look;
  }
}

TEST(BurVmClosedForms, ChangeNothingUnderAFuelLimit) {
  expect_passes_change_nothing(kSums + "~@, #1e8! ~$n? @total@ ~$sum! ! ;",
                               {.fuel = 100'000, .wants_counts = false});
}

TEST(BurVmClosedForms, AreExplained) {
  EXPECT_THAT(kind().create({})->explain(parsed(kSums + "~@, @total@ ;")),
              ::testing::ContainsRegex("\nrow: [^\n]*one addition"));
}

}  // namespace
}  // namespace burdiff::bur::vm
