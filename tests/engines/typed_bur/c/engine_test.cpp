#include "engines/typed_bur/c/engine.h"

#include <fmt/core.h>

#include "engines/typed_bur/c/emitter.h"
#include "engines/typed_bur/syntax/parser.h"
#include "tests/support/repeated.h"
#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

using TypedBurC = Scratch;

const std::string kImports = "(use* core) (use* varvara)\n";
const std::string kEcho =
    "(word main [ [ (--) .Console/read dei emit .Console/type dei print ] "
    ".Console/vector deo ])";
const std::string kParity = R"(
#inline (word even (U16 --) [ dup 0= (when [ drop 'e emit return ]) 1- odd ])
(word odd (U16 --) [ (cond [ 0= ] [ drop 'o emit ] [ 1- even ]) ])
(word main [ 60001s even ]))";

typed_bur::Program parsed(const std::string& text) { return typed_bur::parse({"a.bur", kImports + text}); }

std::unique_ptr<Engine> engine_at(int level) { return typed_bur::c::kind().create({.level = level}); }

/// The output, then how the run ended.
std::string summary(const Outcome& outcome) {
  return outcome.output + "|" +
         (outcome.cause.empty() ? std::string(name_of(outcome.status)) : outcome.cause);
}

void expect_at_both_levels(const std::string& text, const std::string& expected, const Request& request = {},
                           std::string_view input = {}) {
  for (const int level : {0, 1})
    EXPECT_EQ(summary(run_captured(*engine_at(level), parsed(text), request, input)), expected) << text;
}

TEST_F(TypedBurC, MutualTailRecursionNeedsNoStackAtLevelOneOnly) {
  const Outcome jumping = run_captured(*engine_at(1), parsed(kParity), {});
  EXPECT_EQ(summary(jumping), "o|halted");
  EXPECT_EQ(jumping.passes_fired, 3U);
  const Outcome calling = run_captured(*engine_at(0), parsed(kParity), {});
  EXPECT_EQ(summary(calling), "|stack");
  EXPECT_EQ(calling.passes_fired, 0U);
}

TEST_F(TypedBurC, ACallAtTheEndOfALoopBodyIsNoTailCall) {
  expect_at_both_levels(
      "(word f (U8 -- U8) [ (while [ 0<> ] [ dup print 1- dup move f drop (r move) f ]) ])"
      "(word main [ 2 f drop ])",
      "211|halted");
}

TEST_F(TypedBurC, ItExplainsEachRecursiveWord) {
  EXPECT_THAT(engine_at(1)->explain(parsed(kParity)), HasSubstr("tail-calls made a loop of it"));
  EXPECT_THAT(engine_at(0)->explain(parsed(kParity)), HasSubstr("stays recursive: tail-calls is off"));
  EXPECT_THAT(engine_at(1)->explain(parsed("(word f (-- U8) [ f 1+ ]) (word main [ f ])")),
              HasSubstr("there is work left"));
}

TEST_F(TypedBurC, TheWorkingStackHoldsExactly256Bytes) {
  expect_at_both_levels("(word main [ " + repeated("1s ", 128) + "])", "|halted");
  expect_at_both_levels("(word main [ " + repeated("1s ", 128) + "1 drop ])", "|stack");
  expect_at_both_levels("(word main [ 'a emit " + repeated("1 ", 257) + "])", "a|stack");
  expect_at_both_levels("(word main [ 1s 2s 3s " + repeated(R"((asm "sk" .Op/Orot) )", 45) + "])", "|stack");
}

TEST_F(TypedBurC, AWordMayNeitherReachNorBuryItsReturnAddress) {
  expect_at_both_levels(
      R"((word f (--) [ (wild (--) [ (asm "r" .Op/Opop) ]) ]) (word main [ 1 move f (r drop) ]))", "|stack");
  expect_at_both_levels(
      "(word f (U8 --) [ dup (wild (U8 --) [ move ]) (as Bool) (when [ 0 f ]) ])"
      "(word main [ 1 f ])",
      "|stack");
}

TEST_F(TypedBurC, ShortsWrapRoundMemoryAndStayOffTheCode) {
  expect_at_both_levels("(word main [ 0x1234s 0xFFFFs (as @U16) <- 0s (as @U8) -> print ])", "34|halted");
  expect_at_both_levels("(word main [ 0xFFs (as @U8) -> print 0xFFs (as @U16) -> drop ])", "0|address");
}

TEST_F(TypedBurC, VectorsGetEachByteAndTakeFuel) {
  expect_at_both_levels(kEcho, std::string("a1b1\0004|halted", 13), {.fuel = 3}, "ab");
  expect_at_both_levels(kEcho, "a1b1|" + std::string(name_of(Status::out_of_fuel)), {.fuel = 2}, "ab");
  expect_at_both_levels(kEcho, "a1b|output", {.limits = {.output_bytes = 3}}, "ab");
}

TEST_F(TypedBurC, PreparedProgramsStartAfreshEachTime) {
  const auto counter = parsed("(let n U8 5) (word main [ $n 1+ dup @n <- print ])");
  const auto parity = parsed(kParity);
  for (const char* compiler : {"libtcc", ""}) {
    const auto engine = typed_bur::c::kind().create({.compiler = compiler});
    engine->prepare(std::array<const Program*, 2>{&counter, &parity});
    EXPECT_EQ(run_captured(*engine, counter, {}).output, "6");
    EXPECT_EQ(run_captured(*engine, parity, {}).output, "o");
    EXPECT_EQ(run_captured(*engine, counter, {}).output, "6");
  }
}

TEST_F(TypedBurC, ProgramsInOneFileShareOnlyTheLibraryWordsThatAreTheSame) {
  const auto unsigned_ones = parsed("(word main [ 200 print-dec spc 65535s print-dec ])");
  const auto signed_ones =
      parsed("(let pad [U8 9s]) (word main [ -56i print-dec spc 7s print-dec \"!\" print-string ])");
  const auto other_string = parsed("(word main [ \"?\" print-string ])");
  for (const int level : {0, 1}) {
    const auto engine = typed_bur::c::kind().create({.level = level, .compiler = "libtcc"});
    engine->prepare(std::array<const Program*, 3>{&unsigned_ones, &signed_ones, &other_string});
    EXPECT_EQ(run_captured(*engine, unsigned_ones, {}).output, "200 65535");
    EXPECT_EQ(run_captured(*engine, signed_ones, {}).output, "-56 7!");
    EXPECT_EQ(run_captured(*engine, other_string, {}).output, "?");
  }
  typed_bur::c::SharedWords words;
  const typed_bur::c::Plan plan = typed_bur::c::make_plan(unsigned_ones, {});
  const std::size_t first = translate(plan, "a_", words).size();
  EXPECT_LT(2 * translate(plan, "b_", words).size(), first);
}

TEST_F(TypedBurC, NamesNeverBecomeCode) {
  auto program = parsed("(let n U8 5) (word main [ $n dup = print-bool ])");
  for (auto& function : program.functions) function.name = "*/ /* \n#error \xFF\r?\?/";
  for (auto& datum : program.data) datum.name = "\n#error \\";
  write("a.c", engine_at(1)->emit(program, "c", {}));
  EXPECT_EQ(expect_exit(0, "cc -std=c11 -O2 -Wall -Wextra -Werror a.c && ./a.out"), "T");
}

TEST_F(TypedBurC, AnExecutableReadsItsInputAndExitsAsBurDoes) {
  write("echo.bur", kImports + kEcho);
  write("parity.bur", kImports + kParity);
  expect_exit(0, "bur echo.bur --engine c -o echo && bur parity.bur --engine c -O0 -o parity");
  EXPECT_EQ(expect_exit(0, "./echo", "ab"), std::string("a1b1\0004", 6));
  expect_exit(4, "./echo --fuel 2", "ab");
  expect_exit(1, "./echo --fuel x");
  expect_exit(5, "./parity");
}

TEST_F(TypedBurC, ALongWordRecursesWithinASmallNativeStack) {
  write("a.bur", kImports + "(word f (U16 -- U16) [ " + repeated("dup dup / + dup (as U8) bsft ", 3000) +
                     "f 1+ ]) (word main [ 1s f ])");
  for (const char* level : {"-O0", "-O1"})
    expect_exit(5, fmt::format("ulimit -s 1024; bur a.bur --engine c --cc libtcc {}", level));
}

}  // namespace
}  // namespace burdiff::testing
