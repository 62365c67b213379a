#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <limits>

#include "engines/bur/vm/numeral.h"
#include "tests/engines/bur/vm/runs.h"
#include "tests/support/repeated.h"

namespace burdiff::bur::vm {
namespace {

using testing::HasSubstr;

constexpr std::uint32_t kTailCalls = 1;
constexpr std::uint32_t kDepthCounter = 2;
constexpr std::uint32_t kRegisters = 8;

std::string listing(const std::string& text, int level) {
  return kind().create({.level = level})->emit(parsed(text), "bytecode", {});
}

/// Calls itself from `sites` places with half of its argument, and prints a different number after each.
std::string branching(const std::string& name, int sites, const std::string& ending) {
  std::string text = "~@" + name + " #2! `? ";
  for (int site = 0; site < sites; ++site) {
    text += "~$n? ~$n! ~$n! #1! ~$n! ‽(" + name + "* ~$n? #" + std::to_string(site) + "! ! ";
  }
  return text + ending + ";";
}

TEST(Vm, DisassemblyNamesCellsRoutinesAndTargets) {
  EXPECT_EQ(listing("~@f ~$x? ; ~@, #-0! #1.5! ‽(f* ~$x! !v ;", 0),
            "@f\n"
            "  0000  store $x\n"
            "  0005  ret\n"
            "@,\n"
            "  0006  load #-0\n"
            "  0011  load #1.5\n"
            "  0016  unless_gt ->0026\n"
            "  0021  call @f\n"
            "  0026  load $x\n"
            "  0031  print_number_line\n"
            "  0032  ret\n");
}

TEST(Vm, OptimisedCodeCountsDepthAndUsesRegisters) {
  EXPECT_EQ(listing("~@, #2! `? ~$x? ~$x! #1! ~$x! ‽(,* ! ;", 2),
            "@,\n"
            "  0000  skip_descents plan0 depth0\n"
            "  0009  store r0\n"
            "  0014  quotient #2 r0 $x\n"
            "  0027  load $x\n"
            "  0032  unless_cells_gt ->0054 $x #1\n"
            "  0045  descend @, depth0\n"
            "  0054  print_number\n"
            "  0055  ascend ->0054 depth0\n"
            "  0064  ret\n");
}

TEST(Vm, AnUnknownFormIsTrouble) { EXPECT_THROW(kind().create({})->emit(parsed("~@,;"), "c", {}), Trouble); }

TEST(Vm, EachPassFiresFromItsLevelUnlessDisabled) {
  const std::string text = "~@f #0! #0! ‽(f* #1! ! ; ~@, @f@ ;";
  EXPECT_EQ(run(text, {.level = 0}).passes_fired, 0U);
  EXPECT_EQ(run(text, {.level = 1}).passes_fired, kTailCalls | kDepthCounter);
  EXPECT_EQ(run(text, {.level = 2}).passes_fired, kTailCalls | kDepthCounter | kRegisters);
  EXPECT_EQ(run(text, {.disabled_passes = {"tail-calls"}}).passes_fired, kDepthCounter | kRegisters);
  EXPECT_EQ(run(text, {.disabled_passes = {"depth-counter"}}).passes_fired, kTailCalls | kRegisters);
  EXPECT_EQ(run(text, {.disabled_passes = {"registers"}}).passes_fired, kTailCalls | kDepthCounter);
  EXPECT_EQ(run("~@, #1! ! ;").passes_fired, 0U);
}

TEST(Vm, ExplainGivesALineToEachRecursiveFunction) {
  const Program program = parsed("~@flat; ~@loop @loop@; ~@both @both@ @both@; ~@, @,@ @,@ @,@ @flat@;");
  EXPECT_EQ(kind().create({.level = 1})->explain(program),
            "loop: the tail call is a jump (tail-calls)\n"
            "both: the tail call is a jump (tail-calls); "
            "1 self-call keeps a counter and no frames (depth-counter)\n"
            ",: 3 self-calls keep 2 bits a level (depth-counter)\n");
  EXPECT_THAT(kind().create({.level = 0})->explain(program), HasSubstr("both: 2 self-calls keep a frame"));
}

TEST(Vm, RecursionFromOneSiteTakesConstantMemory) {
  const Request request{.fuel = 1'000'000, .limits = {.memory_bytes = 1024}};
  for (const char* text : {"~@, @,@ ;", "~@, @,@ #1! ! ;"}) {
    EXPECT_EQ(run(text, {.level = 1}, request).status, Status::out_of_fuel);
    EXPECT_EQ(run(text, {.level = 0}, request).cause, "memory");
  }
}

TEST(Vm, RecursionFromTwoSitesTakesOneBitALevel) {
  const std::string text = "~@, @,@ @,@ #1! ! ;";
  EXPECT_EQ(run(text, {}, {.fuel = 800'000, .limits = {.memory_bytes = 110'000}}).status,
            Status::out_of_fuel);
  EXPECT_EQ(run(text, {}, {.fuel = 800'000, .limits = {.memory_bytes = 90'000}}).cause, "memory");
}

TEST(Vm, EveryLevelOfRecursionResumesAtItsOwnSiteWhereverTheFuelEnds) {
  for (int sites = 1; sites <= 5; ++sites) {
    const std::string text = branching("inner", 2, "") + branching("outer", sites, "#4! @inner@ ~$n? @show@");
    const std::string program = "~@show #7! ! ;" + text + "~@, #8! @outer@ #4! @outer@ ;";
    EXPECT_EQ(run(program).status, Status::halted);
    for (const std::uint64_t fuel : {0, 1, 2, 7, 20, 100'000}) {
      expect_passes_change_nothing(program, {.fuel = fuel});
    }
  }
}

TEST(Vm, ATrailOfManyWordsUnwindsInOrder) {
  // Each of 233 levels halves x and lets a coin choose its site, which decides the order of the output.
  const std::string text =
      "~@f ~$x! #2! `? ~$x?  ~$x! #0! #0! `? `? ~$y?"
      "  #1e-70! ~$y! ‽(f* #1! !  #-1e-70! ~$y! ‽)f* #2! !  #0! ~$y? ;"
      "~@, #1! ~$x? @f@ ;";
  EXPECT_EQ(run(text).output.size(), 2 * 233U);
  expect_passes_change_nothing(text);
}

TEST(Vm, ARegisterInstructionTrapsWhereItsSourceDoes) {
  for (const std::string body : {"~$x? ~$x!", "#1! `?", "#1! `114?", "#1! ‽=,*", "#1! #2! `??", "#3e9! !."}) {
    EXPECT_EQ(run("~@, " + body + ";").status, Status::trapped);
    expect_passes_change_nothing("~@, " + body + ";");
  }
  EXPECT_EQ(run("~@,\n#1! `?;").position, (Position{2, 5}));
}

TEST(Vm, AHaltedRunReportsItsWholeState) {
  const Outcome outcome = run("~@f #5! #0! ` ; ~@, #1! #2! ~$x? @f@ @f@ ;");
  using Value = decltype(Fact::value);
  ASSERT_EQ(outcome.state.size(), 5U);
  EXPECT_EQ(outcome.state[0].value, Value(std::vector<double>{1}));
  EXPECT_EQ(outcome.state[1].value, Value(std::vector<double>{6, 6}));
  EXPECT_EQ(outcome.state[2].value, Value(std::vector<double>{2}));
  EXPECT_EQ(outcome.state[3].value, Value(std::uint64_t{2}));
  EXPECT_EQ(outcome.state[4].value, Value(std::uint64_t{2}));
}

TEST(Vm, EndlessValuesAndOutputMeetTheirLimits) {
  const Request request{.limits = {.memory_bytes = 4096, .output_bytes = 10}};
  EXPECT_EQ(run("~@, #1! @,@ ;", {}, request).cause, "memory");
  EXPECT_EQ(run("~@, #1! #1! ` @,@ ;", {}, request).cause, "memory");
  EXPECT_EQ(run("~@, #1! ! @,@ ;", {}, request).cause, "output");
}

TEST(Vm, ALongChainOfFunctionsAndManySitesCompile) {
  std::string chain = "~@f0;";
  for (int i = 1; i <= 100'000; ++i)
    chain += "~@f" + std::to_string(i) + "@f" + std::to_string(i - 1) + "@#1!!;";
  EXPECT_EQ(run(chain + "~@, @f100000@;").output.size(), 100'000U);
  EXPECT_EQ(run("~@," + repeated("#0!#1!‽=,*", 100'000) + "#1!!;").output, "1");
}

TEST(Vm, NumbersPrintAsInEcmaScript) {
  const std::vector<std::pair<double, std::string>> cases = {
      {-0.0, "0"},
      {120, "120"},
      {-12.5, "-12.5"},
      {1e20, "100000000000000000000"},
      {1e21, "1e+21"},
      {1e-6, "0.000001"},
      {-1.5e-7, "-1.5e-7"},
      {5e-324, "5e-324"},
      {-std::numeric_limits<double>::infinity(), "-Infinity"},
      {-std::numeric_limits<double>::quiet_NaN(), "NaN"}};
  for (const auto& [value, text] : cases) EXPECT_EQ(Numeral(value).text(), text);
}

}  // namespace
}  // namespace burdiff::bur::vm
