#include "engines/typed_bur/vm/engine.h"

#include <gmock/gmock.h>

#include <random>

#include "engines/typed_bur/syntax/parser.h"
#include "engines/typed_bur/vm/machine.h"
#include "engines/typed_bur/vm/passes/passes.h"
#include "engines/typed_bur/vm/rom.h"
#include "tests/engines/typed_bur/vm/hex.h"

namespace burdiff::typed_bur::vm {
namespace {

using ::testing::HasSubstr;

Program checked(const std::string& text) {
  return parse({"test.finw", "(use* core) (use* varvara)\n" + text});
}

/// The output, and then the status or the facts.
std::string summary(const Program& program, int level, const Request& request = {},
                    std::string_view input = {}) {
  const Outcome outcome = run_captured(*kind().create({.level = level}), program, request, input);
  if (outcome.status != Status::halted)
    return fmt::format("{}|{} {}", outcome.output, name_of(outcome.status), outcome.cause);
  return fmt::format("{}|{}|state {}|fuel {}", outcome.output, std::get<std::string>(outcome.state[0].value),
                     std::get<std::uint64_t>(outcome.state[1].value),
                     std::get<std::uint64_t>(outcome.state[2].value));
}

void expect_at_both_levels(const Program& program, const std::string& expected, const Request& request = {},
                           std::string_view input = {}) {
  for (const int level : {0, 1})
    EXPECT_EQ(summary(program, level, request, input), expected) << "level " << level;
}

TEST(UxnEngine, FuelIsExactForLoopsQuotesAndCycles) {
  const Program program = checked(R"(
    (word down (U8 -- U8) [ dup 0<> (when [ 1- down ]) ])
    (word main (-- U8) [ 2 (while [ 0<> ] [ 1- ]) (until [ 3 = ] [ 1+ ]) down [ (U8 -- U8) 1+ ] do ]))");
  expect_at_both_levels(program, "|01|state 0|fuel 10", {.fuel = 10});
  expect_at_both_levels(program, "|out-of-fuel ", {.fuel = 9});
}

TEST(UxnEngine, AProgramsOwnNoOpIsNotTakenForFuel) {
  expect_at_both_levels(checked(R"((word main [ 5s move (asm "skr" .Op/Opop) (r drop) ]))"),
                        "||state 0|fuel 0");
}

TEST(UxnEngine, TailRecursionRunsInConstantStackOnlyAtLevelOne) {
  for (const std::string words : {
           "(word f (U16 -- U16) [ dup 0<> (when [ 1- f ]) ])",
           "(word f (U16 -- U16) [ dup 0= (when [ ] [ 1- f ]) ])",
           "(word f (U16 -- U16) [ dup 0<> (when [ 1- f return ]) 0s + ])",
           "(word f (U16 -- U16) [ (cond [ 0= ] [ ] [ 1s band 0= ] [ 1- f ] [ 1- f ]) ])",
           "(word f (U16 -- U16) [ dup 0<> (when [ 1- g ]) ]) #inline (word g (U16 -- U16) [ f ])",
           "(word f (U16 -- U16) [ dup 0<> (when [ 1- [ (U16 -- U16) f ] do ]) ])",
       }) {
    const Program program = checked(words + "(word main (-- U16) [ 5000s f ])");
    EXPECT_EQ(summary(program, 0), "|limit stack") << words;
    EXPECT_THAT(summary(program, 1), HasSubstr("|00 00|")) << words;
    EXPECT_EQ(run_captured(*kind().create({}), program, {}).passes_fired & 1, 1);
    EXPECT_EQ(run_captured(*kind().create({.disabled_passes = {"tail-calls"}}), program, {}).status,
              Status::limit);
  }
}

TEST(UxnEngine, ACallWithWorkAfterItStaysACall) {
  const Program program = checked(R"(
    (word f (U8 -- U8) [ dup 0<> (when [ 1- f ]) 2 + ])
    (word g (U8 -- U8) [ dup 0<> (when [ 1- g '! emit halt ]) ])
    (word main (-- U8) [ 3 f g ]))");
  expect_at_both_levels(program, "!|00|state 0|fuel 13");
  EXPECT_EQ(run_captured(*kind().create({}), program, {}).passes_fired & 1, 0);
}

TEST(UxnEngine, ExplainsEachRecursiveWord) {
  const Program program = checked(R"(
    (word f (U8 -- U8) [ dup 0<> (when [ 1- f f ]) ])
    (word main [ 3 f print ]))");
  EXPECT_THAT(kind().create({})->explain(program),
              ::testing::MatchesRegex("f[^\n]*: 1 recursive call in tail position, compiled as a jump; "
                                      "1 recursive call kept, because work follows\n"));
  EXPECT_THAT(kind().create({.level = 0})->explain(program), HasSubstr("tail-calls is off"));
}

TEST(UxnEngine, WhatDependsOnTheCompilerIsALimit) {
  for (const auto& [body, cause] : std::vector<std::pair<std::string, std::string>>{
           {"0x100s (as @U8) -> drop", "address"},
           {"1 0x110s (as @U8) <-", "address"},
           {"0x104s (as @(Fn (--))) do", "address"},
           {"0x103s .Console/vector deo", "address"},
           {R"((wild (--) [ 7s (asm "s" .Op/Osth) ]))", "address"},
           {R"((wild (--) [ (asm "" .Op/Opop) ]))", "stack"},
           {"(while [ (-- Bool) t ] [ (wild (--) [ 1 ]) ])", "stack"},
       }) {
    expect_at_both_levels(checked("(word main [ " + body + " ])"), "|limit " + cause);
  }
}

TEST(UxnEngine, StopsAtTheOutputLimit) {
  expect_at_both_levels(checked("(word main [ (while [ (-- Bool) t ] [ 'a emit ]) ])"), "aaa|limit output",
                        {.limits = {.output_bytes = 3}});
}

TEST(UxnEngine, VectorsThatReturnOrHaltFromDeepCallsWorkWithOrWithoutTheGuard) {
  const Program program = checked(R"(
    (word dive (U8 --) [ dup 0= (when [ drop halt ]) 1- dive '? emit ])
    (word main [ [ (--) .Console/read dei dup emit dup 1 band 0= (when [ 7 band dive ] [ drop ]) ]
                 .Console/vector deo ]))");
  std::string input;
  for (int i = 0; i < 20000; ++i) input += static_cast<char>('a' + i * i % 23);
  for (const int level : {0, 1}) {
    const auto engine = kind().create({.level = level});
    EXPECT_EQ(run_captured(*engine, program, {}, input).output, input + '\0');
    MemoryConsole console(input);
    EXPECT_EQ(Machine().run(engine->emit(program, "rom", {}), console, 10000000), Stop::halted);
    EXPECT_EQ(console.take_output(), input + '\0');
  }
}

TEST(UxnEngine, TheRomHasQuotesAndDataAtTheirAddressesAndNoTrailingZeros) {
  const Program program =
      checked(R"((let big [U8 4000]) (word main [ @big drop [ (--) "hi" print-string ] do ]))");
  const auto engine = kind().create({});
  const std::string rom = engine->emit(program, "rom", {});
  EXPECT_EQ(rom.substr(program.data.front().address - kRomStart), "hi");
  const std::string listing = engine->emit(program, "bytecode", {});
  EXPECT_THAT(listing, HasSubstr("  0103  JMI "));
  EXPECT_THAT(listing, HasSubstr("POP2kr  ; fuel\n"));
  EXPECT_THAT(listing, HasSubstr(" 00 x 4000\n"));
}

TEST(UxnEngine, EachNodeWorksOnEitherStack) {
  const std::vector<std::pair<decltype(Node::form), std::string>> cases{
      {Copy{1}, "01 02 03 04 04"},         {Copy{2}, "01 02 03 04 03 04"},
      {Copy{3}, "01 02 03 04 02 03 04"},   {Copy{4}, "01 02 03 04 01 02 03 04"},
      {Widen{}, "01 02 03 00 04"},         {Part{true}, "01 02 03"},
      {Part{false}, "01 02 04"},           {Offset{0x1FF}, "01 02 05 03"},
      {Index{3, false, true}, "01 02 0f"}, {Index{3, false, false}, "01 03 0a"},
      {Index{3, true, true}, "0a 0e"},     {Index{3, true, false}, "06 0a"},
      {Index{1, true, true}, "04 06"},
  };
  for (const auto& [form, expected] : cases) {
    for (const bool returns : {false, true}) {
      Body body{{Push{0x0102, true}, returns}, {Push{0x0304, true}, returns}, {form, returns}};
      std::string bytes = from_hex(expected);
      if (returns) {
        // Moving them across a byte at a time reverses them.
        body.insert(body.end(), bytes.size(), {Instruction{Operation::sth}, true});
        std::reverse(bytes.begin(), bytes.end());
      }
      Program program;
      program.functions.push_back({.name = "main", .body = body});
      program.code_end = 0x200;
      const Outcome outcome = run_captured(*kind().create({.level = 0}), program, {});
      EXPECT_EQ(from_hex(std::get<std::string>(outcome.state.at(0).value)), bytes) << expected;
    }
  }
}

/// Dense in what the peephole rules look for, and in what nearly matches them.
Body random_body(std::mt19937& random, int length) {
  using enum Operation;
  constexpr std::array kOperations{inc, swp, swp, dup, dup, ovr, ovr, ovr, equ,
                                   neq, gth, lth, sth, lda, add, sub, eor};
  Body body;
  const bool usually_wide = random() % 2 == 0, usually_returns = random() % 4 == 0;
  for (int i = 0; i < length; ++i) {
    const bool wide = usually_wide != (random() % 8 == 0), returns = usually_returns != (random() % 8 == 0);
    if (random() % 4 == 0) {
      body.push_back({Push{static_cast<std::uint16_t>(random() % 3), wide}, returns});
    } else {
      body.push_back(
          {Instruction{kOperations[random() % kOperations.size()], wide, random() % 8 == 0}, returns});
    }
  }
  return body;
}

TEST(UxnPeephole, LeavesBothStacksOfRandomCodeAsTheyWere) {
  std::mt19937 random(2);
  Machine machine;
  int shortened = 0;
  for (int round = 0; round < 5000; ++round) {
    Body body;
    for (int i = 0; i < 40; ++i)
      body.push_back({Push{static_cast<std::uint16_t>(random() & 0x0303), true}, i % 2 == 0});
    body.push_back(
        {Choice{{{random_body(random, 6), random_body(random, 2)}}, random_body(random, round % 2)}});
    body.push_back({Instruction{Operation::brk}});
    Program program;
    program.functions.push_back({.name = "main", .body = body});
    program.code_end = 0x200;
    Assembly assembly = lower(program);
    const auto stacks = [&] {
      MemoryConsole console;
      const Rom rom = link_rom(program, assembly);
      if (machine.run(rom.bytes, rom.guard, console, 0) != Stop::halted) return std::string("stopped");
      return to_hex(machine.state().working) + "|" + to_hex(machine.state().returns);
    };
    const std::string before = stacks();
    const std::size_t length = assembly.routines[0].steps.size();
    shorten_sequences(assembly);
    // One step always goes: the return that cannot be reached.
    shortened += assembly.routines[0].steps.size() + 1 < length ? 1 : 0;
    ASSERT_EQ(stacks(), before) << program.dump();
  }
  EXPECT_GT(shortened, 1000);
}

}  // namespace
}  // namespace burdiff::typed_bur::vm
