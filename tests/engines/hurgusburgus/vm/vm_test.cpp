#include <fmt/core.h>

#include "engines/hurgusburgus/syntax/parser.h"
#include "engines/hurgusburgus/vm/engine.h"
#include "tests/support/repeated.h"
#include "tests/support/scratch.h"

namespace burdiff::hurgusburgus::vm {
namespace {

constexpr Limits kLittleMemory{.memory_bytes = 1 << 16};

/// Wraps the hurgusdeque's one value in a new deque, for ever.
constexpr const char* kNesting = "[]{[]v}R;";

Outcome run(const std::string& text, const Request& request = {.fuel = 10'000}, std::string_view input = {}) {
  return run_captured(*kind().create({}), parse({"test", text}), request, input);
}

std::string final_deque(const std::string& text) {
  const Outcome outcome = run(text);
  return outcome.status == Status::halted ? std::get<std::string>(outcome.state.at(0).value) : outcome.cause;
}

std::string list_of(std::string_view text) {
  std::string list = "[";
  for (const char c : text) list += std::to_string(c) + " ";
  return list + "]";
}

TEST(HurgusburgusVm, ReportsTheDequeAndTheFuel) {
  const Outcome outcome = run("(01){ (2) o [1 , 20 200] }[3]@");
  ASSERT_EQ(outcome.state.size(), 2);
  EXPECT_EQ(std::get<std::string>(outcome.state[0].value), "[1,{(2)o[1,20,200]},[3]]");
  EXPECT_EQ(std::get<std::uint64_t>(outcome.state[1].value), 4);
}

TEST(HurgusburgusVm, RollsAcrossTheEndOfItsRing) {
  EXPECT_EQ(final_deque("(1)(2)(3)(4)LRRR(5)@"), "[3,4,1,2,5]");
  EXPECT_EQ(final_deque("(3)(1)(2)(3)(4)r@"), "[2,3,1,4]");
  EXPECT_EQ(final_deque("(3)(1)(2)(3)(4)l@"), "[3,1,2,4]");
  EXPECT_EQ(final_deque("(2)(1)r@"), "empty-deque");
}

TEST(HurgusburgusVm, PlacesATrapUnlessTheCodeWasMadeFromText) {
  EXPECT_EQ(run("{x\n $};").position, (Position{2, 2}));
  const Outcome made = run(list_of("x$") + "#");
  EXPECT_EQ(made.cause, "empty-deque");
  EXPECT_EQ(made.position, Position{});
  EXPECT_EQ(run(list_of("{") + "#").cause, "bad-code");
}

TEST(HurgusburgusVm, DiscardingADequeEndsItsProgram) { EXPECT_EQ(run("{(65)o}[]v;xxx$@").output, "AA"); }

TEST(HurgusburgusVm, GrowingOrNestingWithoutBoundEndsAtTheMemoryLimit) {
  for (const char* text : {"(1)", "[]", "n", "p", "{:}(1);", kNesting}) {
    const Outcome outcome = run(text, {.fuel = 10'000'000, .limits = kLittleMemory});
    EXPECT_EQ(outcome.status, Status::limit) << text;
    EXPECT_EQ(outcome.cause, "memory") << text;
  }
}

TEST(HurgusburgusVm, EndedProgramsAndDiscardedDequesGiveTheirMemoryBack) {
  for (const char* text : {"{@}[]v;$", "{x}[]v;$", "n:$$", "n#"}) {
    EXPECT_EQ(run(text, {.fuel = 300'000, .limits = kLittleMemory}).status, Status::out_of_fuel) << text;
  }
}

TEST(HurgusburgusVm, CodeMadeFromEverNewTextsDoesNotPileUp) {
  // Each pass reads 12 bytes into a deque, and gives them as code to an outer deque that it then discards.
  const std::string text = "[]" + repeated("iLv", 12) + "[]v{}Lv#$";
  constexpr int kPasses = 5000;
  std::string input;
  for (int i = 0; i < kPasses; ++i) input += fmt::format("{{({:03})({:03})}}", i / 100, i % 100);
  const Outcome outcome = run(text, {.fuel = 45 * kPasses, .limits = kLittleMemory}, input);
  EXPECT_EQ(outcome.status, Status::out_of_fuel) << outcome.cause;
  EXPECT_FALSE(outcome.wanted_more_input);
}

TEST(HurgusburgusVm, StopsAtTheOutputLimit) {
  const Outcome outcome = run("(193)o", {.limits = {.output_bytes = 3}});
  EXPECT_EQ(outcome.cause, "output");
  EXPECT_EQ(outcome.output, "AAA");
}

TEST(HurgusburgusVm, DisassemblesEachUnit) {
  EXPECT_EQ(kind().create({})->emit(parse({"test", "(7){[1 2]\n@};"}), "bytecode", {}),
            "unit 0:\n"
            "    0    1:1    inject_byte 7\n"
            "    1    1:4    inject_code unit 1\n"
            "    2    2:3    give_code\n"
            "unit 1:\n"
            "    0    1:5    inject_list [1,2]\n"
            "    1    2:1    end\n");
  EXPECT_THROW(kind().create({})->emit(parse({"test", "@"}), "c", {}), Trouble);
}

using HurgusburgusVmCommand = testing::Scratch;

TEST_F(HurgusburgusVmCommand, CopiesFreesAndDescribesDeepDequesOnASmallNativeStack) {
  write("deep.hurg", "[]" + repeated("[]v", 200'000) + ":$(65)Ro@");
  EXPECT_EQ(expect_exit(0, "ulimit -s 1024; bur --engine vm deep.hurg"), "A");
}

}  // namespace
}  // namespace burdiff::hurgusburgus::vm
