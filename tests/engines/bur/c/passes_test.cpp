#include <gmock/gmock.h>

#include "tests/engines/bur/c/running.h"

namespace burdiff::bur::c {
namespace {

/// `u` leaves in `was` a value that depends on the coins. `add` takes a b, for b >= 0.
const std::string kArithmetic =
    "~@u ~$was? ~$was! #0! `? ~$now? ~$was! ~$was! ~$now! ‽]u* ~$was? ~$now! ;"
    "~@w ~$p! #0! `? ~$q? ~$p! ~$q! ‽[w* ; ~@d ~$p? @w@ ~$q! ;"
    "~@move @d@ ~$b? @u@ ~$b! #0! ~$b! ‽(move* ;"
    "~@add ~$b? ~$b! #0! ~$b! ‽(move* ~$b? ;";
const std::string kTotal = kArithmetic + "~@f ~$t! ~$i! @add@ ~$t? ~$i! @d@ ~$i? #0! ~$i! ‽(f* ;";
const std::string kTally =
    kArithmetic + "~@note ~$t! @u@ ~$t? ; ~@f ~$i! @u@ ~$i? #40! ~$i! ‽(note* ~$n! ~$i! ‽)f* ;";
const std::string kTrial = kArithmetic +
                           "~@strip @d@ ~$r? ~$r! #0! ~$r! ‽(strip* ;"
                           "~@f ~$i! @u@ ~$i? ~$n! ~$i! `? @strip@ #0! ‽(f* ;";

/// Compares with the reference: with counts and without, and with fuel that ends on the way.
void expect_exact_on_c(const std::string& text) {
  const Program program = parse({"a.bur", text});
  const auto reference = builtin_registry().engine("bur", "tree").create({});
  const auto engine = kind().create({});
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    for (const std::uint64_t fuel : {std::uint64_t{3}, 50 + 111 * seed, std::uint64_t{200'000}}) {
      const Outcome expected = run_captured(*reference, program, {.seed = seed, .fuel = fuel});
      EXPECT_FALSE(compare(expected, run_captured(*engine, program, {.seed = seed, .fuel = fuel}))) << text;
      if (expected.status == Status::out_of_fuel) continue;
      EXPECT_FALSE(compare(expected, run_captured(*engine, program, {.seed = seed, .wants_counts = false})))
          << text;
    }
  }
}

bool fires_on_c(const std::string& name, const std::string& text) {
  const std::vector<Pass> passes = kind().passes;
  const auto pass =
      std::find_if(passes.begin(), passes.end(), [&](const Pass& each) { return each.name == name; });
  return (run_on_c(text, {.fuel = 0}).passes_fired >> (pass - passes.begin()) & 1) != 0;
}

TEST(BurCPasses, EachFiresWhereItShouldButNotOnANearMissAndIsExact) {
  struct Case {
    std::string pass;
    std::string hit;
    std::string miss;
  };
  const std::string halve = "~@f ~$x! #2! `? ~$x? #1! ~$x! ‽(f* ";
  const std::string start = "; ~@, #999! ~$x? @f@ ~$x! !v ;";
  const std::string up = "~@u ~$a! #0! `? ~$b? ~$a! ~$b! ‽]u* ;";
  const std::string count = up + "~@f @u@ ~$b! ~$a? #3000! ~$a! ‽)f* ; ~@, @f@ ~$a! !v ;";
  const std::string prints = up + "~@f @u@ ~$b! ~$a? ~$a! ! #9! ~$a! ‽)f* ; ~@, @f@ ;";
  const std::vector<Case> cases{
      {"tail-calls", halve + start, halve + "#1! !" + start},
      {"depth-counter", halve + "#1! !" + start, halve + start},
      {"inline", "~@h #2! `? ; ~@, #8! @h@ ! ;", halve + start},
      {"registers", "~@, #1! #3! `? ! ! ;", "~@, #1! ;"},
      {"reciprocals", "~@f ~$x! #1.1! `? ~$x? #1! ~$x! ‽(f* " + start, halve + start},
      {"retry-loops", up + "~@, @u@ ~$b! ! ;", "~@u ~$a! #0! `? ~$b? ~$b! ! ~$a! ~$b! ‽]u* ; ~@, @u@ ;"},
      {"counted-loops", count, prints},
      {"vector-coins", count, prints},
      {"branching-loops", kTally + "~@, #99! ~$n? @f@ ~$t! !v ;", count},
      {"closed-forms", count, prints},
      {"dead-variables", kTotal + "~@, #9! ~$i? @f@ ~$t! !v ;", count},
      {"integer-loops", kTrial + "~@, #1! ~$i? #91! ~$n? @f@ ~$i! !v ;",
       kTotal + "~@, #9! ~$i? @f@ ~$t! !v ;"},
  };
  EXPECT_EQ(cases.size(), kind().passes.size());
  for (const auto& [pass, hit, miss] : cases) {
    EXPECT_TRUE(fires_on_c(pass, hit)) << pass;
    EXPECT_FALSE(fires_on_c(pass, miss)) << pass;
    expect_exact_on_c(hit);
    expect_exact_on_c(miss);
  }
}

TEST(BurCPasses, LoopsAreExactFromFractionsAndNearTheEndOfWholeNumbers) {
  for (const char* first : {"0", "-0", "-77", "0.5", "0.1", "-30.3", "4503599627370490.5", "9007199254740900",
                            "-9007199254740991"}) {
    expect_exact_on_c(kTotal + "~@, #" + first + "! ~$t? #30! ~$i? @f@ ~$t! !v ;");
    expect_exact_on_c(kTally + "~@, #" + first + "! ~$t? #200! ~$n? @f@ ~$t! !v ;");
    expect_exact_on_c(kTally + "~@, #" + first + "! ~$i? #200! ~$n? @f@ ~$t! !v ;");
    expect_exact_on_c(kTrial + "~@, #1! ~$i? #" + first + "! ~$n? @f@ ~$i! !v ~$r! !v ;");
  }
  for (const char* number : {"91", "97", "1001"})
    expect_exact_on_c(kTrial + "~@, #1! ~$i? #" + number + "! ~$n? @f@ ~$i! !v ~$r! !v ;");
}

TEST(BurCPasses, ABranchingLoopReachesTheEndOfAGreatDealOfFuel) {
  EXPECT_EQ(run_on_c(kTally + "~@, #1e15! ~$n? @f@ ;", {.fuel = 3'000'000'000}).status, Status::out_of_fuel);
}

TEST(BurCClosedForms, FarSumsAndTotalsAreTheTrueOnes) {
  EXPECT_EQ(far_output(kArithmetic + "~@, #1! #9007199254740991! @add@ ! ;"), "9007199254740992");
  EXPECT_EQ(far_output(kTotal + "~@, #134217727! ~$i? @f@ ~$t! ! ;"), "9007199187632128");
  EXPECT_EQ(far_output(kTally + "~@, #1e15! ~$n? @f@ ~$t! ! ;"), "999999999999960");
}

TEST(BurCClosedForms, WorkOnTheWayBackHasOneToo) {
  const std::string deep = kArithmetic +
                           "~@plus ~$k! @d@ ~$k? #0! ~$k! ‽(plus* @u@ ;"
                           "~@times ~$i! @d@ ~$i? #0! ~$i! ‽(times* ~$n! ~$k? @plus@ ;";
  EXPECT_EQ(far_output(deep + "~@, #3! ~$n? #2e15! ~$i? #0! @times@ ! ;"), "6000000000000000");
  expect_exact_on_c(deep + "~@, #7! ~$n? #20! ~$i? #0! @times@ ! ;");
  expect_exact_on_c(deep + "~@, #20! ~$i? #0! @times@ ! ;");
}

TEST(BurCClosedForms, WhatIsReadAfterwardsIsWhatTheCoinsWouldHaveMade) {
  const std::string sum = " ~$t! !v #40! ~$i? @f@ ";
  for (const char* look : {"#0! #0! `? !v", "~$was! !v", "~$was! #3! `? !.", "~$was! ~$now! ‽=f*"})
    expect_exact_on_c(
        std::string(kTotal).append("~@,").append(sum).append(look).append(sum).append(look).append(";"));
}

TEST(BurCClosedForms, AnEarlierCoinDoesNotSlowAFarSum) {
  EXPECT_THAT(far_output(kArithmetic + "~@, #5! #900! @add@ !v #0! #0! `? !v #1! #1e15! @add@ ! ;"),
              ::testing::MatchesRegex("905\n-?1\n1000000000000001"));
}

TEST(BurCClosedForms, AreExplained) {
  EXPECT_THAT(explanation_on_c(kTotal + "~@, @f@ ~$t! ! ;"),
              ::testing::ContainsRegex("\nf: [^\n]*; a closed form: [^\n]*choose"));
  EXPECT_THAT(explanation_on_c(kTrial + "~@, ;"), ::testing::HasSubstr("no closed form: it divides"));
}

}  // namespace
}  // namespace burdiff::bur::c
