#include <fmt/core.h>
#include <gmock/gmock.h>

#include "engines/bur/c/runtime.h"
#include "tests/engines/bur/c/running.h"

namespace burdiff::bur::c {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

/// `p` is left with a value that depends on the coins.
const std::string kSteps =
    "~@inc ~$p? ~$p! #0! `? ~$q? ~$p! ~$p! ~$q! ‽]inc* ~$p? ~$q! ;"
    "~@dec ~$p? ~$p! #0! `? ~$q? ~$p! ~$p! ~$q! ‽[dec* ~$p? ~$q! ;";

/// Each defines add, mul and div, and spells its loops in its own way.
const std::vector<std::string> kLibraries{
    // Counters on the stack, and a quotient by cutting off the fraction.
    kSteps +
        "~@a1 @dec@ ~$n? @inc@ ~$n! #0! ~$n! ‽(a1* ; ~@add ~$n? ~$n! #0! ~$n! ‽(a1* ~$n? ;"
        "~@m1 @dec@ ~$b? ~$a? ~$a! @add@ ~$a! ~$b! #0! ~$b! ‽(m1* ;"
        "~@mul ~$b? ~$a? #0! ~$a! ~$b! #0! ~$b! ‽(m1* ~$b? ~$a? ;"
        "~@cut @dec@ ~$f? @inc@ ~$f! #1! ~$f! ‽[cut* ; ~@div `? ~$f? #0! ~$f! #1! ~$f! ‽[cut* ~$f? ;",
    // Counting up, and a quotient by adding up to it.
    kSteps +
        "~@a1 @inc@ ~$k! @inc@ ~$k? ~$n! ~$k! ‽)a1* ; ~@add ~$n? #0! ~$k? #0! ~$n! ‽(a1* ;"
        "~@m1 ~$a! @add@ ~$j! @inc@ ~$j? ~$j! ~$b! ‽(m1* ; ~@mul ~$b? ~$a? #0! ~$j? #0! #0! ~$b! ‽(m1* ;"
        "~@d1 ~$s! ~$d! @add@ ~$s? @inc@ ~$r! ~$s! ‽]d1* ; ~@div ~$d? ~$r? ~$d! ~$s? #0! ~$r! ~$s! ‽]d1* ;",
    // Work on the way back, with operands that wait on the stack, and a quotient by subtracting.
    kSteps +
        "~@a1 ~$n! @dec@ ~$n? #0! ~$n! ‽(a1* @inc@ ; ~@add ~$n? #0! ~$n! ‽(a1* ;"
        "~@m1 ~$a! ~$b! @dec@ ~$b? #0! ~$b! ‽(m1* @add@ ; ~@mul ~$b? ~$a? #0! #0! ~$b! ‽(m1* ;"
        "~@s1 ~$n! @dec@ ~$n? #0! ~$n! ‽(s1* @dec@ ;"
        "~@d1 ~$r! ~$d! ~$n? @s1@ ~$r? ~$d! ~$r! ‽[d1* @inc@ ; ~@div ~$d? ~$r? #0! ~$d! ~$r! ‽[d1* ;",
    // Testing first, by a second comparison or by a flag.
    kSteps +
        "~@a0 @inc@ ~$n! @dec@ ~$n? #1! ~$g? ; ~@a1 #0! ~$g? #0! ~$n! ‽(a0* #1! ~$g! ‽=a1* ; ~@add ~$n? @a1@ "
        ";"
        "~@m0 ~$a! @add@ ~$b! @dec@ ~$b? ; ~@m1 #0! ~$b! ‽(m0* #0! ~$b! ‽(m1* ; ~@mul ~$b? ~$a? #0! @m1@ ;"
        "~@d0 ~$s! ~$d! @add@ ~$s? @inc@ ; ~@d1 ~$r! ~$s! ‽]d0* ~$r! ~$s! ‽]d1* ;"
        "~@div ~$d? ~$r? ~$d! ~$s? #0! @d1@ ;"};

/// Counts the halvings that take x down to 0, which has no closed form.
const std::string kHalvings = "~@halve ~$x! #2! @div@ ~$x? ~$t! @inc@ ~$t? #0! ~$x! ‽(halve* ;";

TEST(BurCLifting, EveryLibraryGivesTheTrueFarResults) {
  for (const std::string& library : kLibraries) {
    EXPECT_EQ(far_output(library + "~@, #2! #4503599627370495! @mul@ !v #94906265! #94906264! @mul@ !v"
                                   "#900719925474099! #7! @div@ !v ;"),
              "9007199254740990\n9007199041343960\n128674275067728\n")
        << library;
  }
}

TEST(BurCLifting, EveryLibraryIsExactWhereItsGuardsFail) {
  for (const std::string& library : kLibraries) {
    for (const char* a : {"0", "-0", "7", "-7", "2.5", "0.1", "9007199254740990", "-9007199254740992"}) {
      for (const char* b : {"0", "-0", "1", "3", "-2", "1.5"}) {
        for (const char* function : {"add", "mul", "div"}) {
          expect_exact_on_credit(fmt::format("{}~@, #{}! #{}! @{}@ ;", library, a, b, function));
        }
      }
    }
  }
}

TEST(BurCLifting, AnIntegerLoopIsExactAndHandsOverWhenAGuardFails) {
  for (const std::string& library : kLibraries) {
    EXPECT_EQ(far_output(library + kHalvings + "~@, #1e15! ~$x? @halve@ ~$t! ! ;"), "50");
    for (const char* total : {"0", "0.25", "9007199254740989"})
      expect_exact_on_credit(
          fmt::format("{}{}~@, #{}! ~$t? #99! ~$x? @halve@ ~$t! ;", library, kHalvings, total));
  }
}

TEST(BurCLifting, AProductBeyondSixtyFourBitsIsNotTakenForASmallOne) {
  bur_int product = 0;
  EXPECT_FALSE(bur_times(1LL << 40, 1LL << 24, &product));
  EXPECT_FALSE(bur_times(-(1LL << 40), 1LL << 19, &product));
  EXPECT_TRUE(bur_times(1LL << 40, 1LL << 13, &product));
  EXPECT_THAT(kind().create({})->emit(parse({"a.bur", kLibraries[0] + "~@, @mul@ ! ;"}), "c", {}),
              HasSubstr("if (!(bur_times("));
}

TEST(BurCLifting, ACounterThatWaitsOnTheStackIsSummed) {
  const std::string sum = kLibraries[0] + "~@f ~$i! ~$i! @dec@ ~$i? #0! ~$i! ‽(f* @add@ ;";
  EXPECT_EQ(far_output(sum + "~@, #1e8! ~$i? #5! @f@ ! ;"), "5000000050000005");
  for (const char* count : {"0", "1", "2", "9"})
    expect_exact_on_credit(fmt::format("{}~@, #{}! ~$i? #5! @f@ ;", sum, count));
}

TEST(BurCLifting, ACopyOfTheCounterDoesNotHideIt) {
  const std::string loop =
      kLibraries[0] + "~@f ~$t! ~$last! @add@ ~$t? ~$i! ~$last? ~$i! @dec@ ~$i? #0! ~$i! ‽(f* ;";
  EXPECT_THAT(explanation_on_c(loop + "~@, ;"), ContainsRegex("\nf: [^\n]*; a closed form"));
  for (const char* count : {"0", "1", "2", "9"})
    expect_exact_on_credit(fmt::format("{}~@, #4! ~$last? #{}! ~$i? @f@ ~$t! ~$last! ;", loop, count));
}

TEST(BurCLifting, ASecondSelfCallIsGuardedAgainst) {
  const std::string loop = kSteps + "~@f ~$i! @dec@ ~$i? ~$t! @inc@ ~$t? ~$n! ~$i! ‽=f* #0! ~$i! ‽(f* ;";
  EXPECT_EQ(far_output(loop + "~@, #-1! ~$n? #1e15! ~$i? @f@ ~$t! ! ;"), "1000000000000000");
  for (const char* at : {"0", "4", "8"})
    expect_exact_on_credit(fmt::format("{}~@, #{}! ~$n? #9! ~$i? @f@ ~$t! ;", loop, at));
}

TEST(BurCLifting, AVariableThatIsReadLaterIsKept) {
  for (const char* variable : {"a", "b", "n", "p", "q"})
    expect_exact_on_credit(
        fmt::format("{}~@show ~${}! !v ; ~@, #6! #7! @mul@ @show@ ;", kLibraries[0], variable));
}

TEST(BurCLifting, SummariesAndTheirGuardsAreExplained) {
  const std::string words = explanation_on_c(kLibraries[0] + kHalvings + "~@, @halve@ ~$t! ! ;");
  EXPECT_THAT(words, ContainsRegex("\ndiv: a summary: s0 := div\\(s1, s0\\)[^\n]*guard: [^\n]*s0 >= 1"));
  EXPECT_THAT(words, ContainsRegex("\nhalve: [^\n]*no closed form: it divides[^\n]*an integer loop"));
  EXPECT_THAT(words, HasSubstr("\n,: no summary: it prints"));
}

TEST(BurCLifting, AProgramWithNothingToLiftGetsNoSummary) {
  const std::string text = kind().create({})->emit(parse({"a.bur", kSteps + "~@, #1! @inc@ ! ;"}), "c", {});
  EXPECT_THAT(text, ::testing::Not(HasSubstr("_summary")));
}

}  // namespace
}  // namespace burdiff::bur::c
