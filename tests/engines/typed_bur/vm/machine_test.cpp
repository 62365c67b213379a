#include "engines/typed_bur/vm/machine.h"

#include <gtest/gtest.h>

#include <random>
#include <set>

#include "engines/typed_bur/vm/opcodes.h"
#include "tests/engines/typed_bur/vm/hex.h"

namespace burdiff::typed_bur::vm {
namespace {

class UxnMachine : public ::testing::Test {
 protected:
  Stop run(const std::string& code, std::string_view input = {}, std::uint64_t fuel = 10000) {
    MemoryConsole console(input);
    const Stop stop = machine_.run(from_hex(code), console, fuel);
    output_ = console.take_output();
    return stop;
  }

  /// With one quote, at 0x103, and code up to 0x400.
  Stop run_guarded(const std::string& code, std::uint64_t fuel = 10000) {
    MemoryConsole console;
    return machine_.run(from_hex(code), {.code_end = 0x400, .quotes = 1}, console, fuel);
  }

  [[nodiscard]] const State& state() const { return machine_.state(); }
  [[nodiscard]] std::string working() const { return to_hex(state().working); }

  Machine machine_;
  std::string output_;
};

/// An operation at one width, worked out by hand. Everything is in hex.
struct Example {
  std::uint8_t code = 0;
  std::string takes, gives, passes;
  /// Code that follows it, and leaves on the working stack what it `shows`.
  std::string probe, shows;
};

// Each runs at 0x140, with abcd at 0x10, at 0x131, at 0x8000 and in port 0x40. A jump skips `LIT ee`.
const std::vector<Example>& examples() {
  static const std::vector<Example> all{
      {0x01, "ff", "00"},
      {0x21, "01ff", "0200"},
      {0x02, "12", ""},
      {0x22, "1234", ""},
      {0x03, "1234", "34"},
      {0x23, "12345678", "5678"},
      {0x04, "1234", "3412"},
      {0x24, "12345678", "56781234"},
      {0x05, "123456", "345612"},
      {0x25, "123456789abc", "56789abc1234"},
      {0x06, "12", "1212"},
      {0x26, "1234", "12341234"},
      {0x07, "1234", "123412"},
      {0x27, "12345678", "123456781234"},
      {0x08, "1212", "01"},
      {0x28, "12345634", "00"},
      {0x09, "1212", "00"},
      {0x29, "12345634", "01"},
      {0x0a, "807f", "01"},
      {0x0a, "8080", "00"},
      {0x2a, "800000ff", "01"},
      {0x0b, "7f80", "01"},
      {0x2b, "00ff8000", "01"},
      {0x2b, "80008000", "00"},
      {0x0c, "02", "", "", "80ee 8011", "11"},
      {0x2c, "0143", "", "", "80ee 8011", "11"},
      {0x0d, "8002", "", "", "80ee 8011", "11"},
      {0x0d, "0002", "", "", "80ee 8011", "ee11"},
      {0x2d, "010143", "", "", "80ee 8011", "11"},
      {0x2d, "000143", "", "", "80ee 8011", "ee11"},
      {0x0e, "02", "", "0141", "80ee 8011", "11"},
      {0x2e, "0143", "", "0141", "80ee 8011", "11"},
      {0x0f, "12", "", "12"},
      {0x2f, "1234", "", "1234"},
      {0x10, "10", "ab"},
      {0x30, "10", "abcd"},
      {0x11, "1210", "", "", "8010 30", "12cd"},
      {0x31, "123410", "", "", "8010 30", "1234"},
      {0x12, "f0", "ab"},
      {0x32, "f0", "abcd"},
      {0x13, "12f0", "", "", "a00131 34", "12cd"},
      {0x33, "1234f0", "", "", "a00131 34", "1234"},
      {0x14, "8000", "ab"},
      {0x34, "8000", "abcd"},
      {0x15, "128000", "", "", "a08000 34", "12cd"},
      {0x35, "12348000", "", "", "a08000 34", "1234"},
      {0x16, "40", "ab"},
      {0x36, "40", "abcd"},
      {0x17, "1240", "", "", "8040 36", "12cd"},
      {0x37, "123440", "", "", "8040 36", "1234"},
      {0x18, "f020", "10"},
      {0x38, "f0ff2001", "1100"},
      {0x19, "0103", "fe"},
      {0x39, "01000201", "feff"},
      {0x1a, "1312", "56"},
      {0x3a, "fffffffe", "0002"},
      {0x1b, "ff10", "0f"},
      {0x1b, "ff00", "00"},
      {0x3b, "ffff0100", "00ff"},
      {0x3b, "ffff0000", "0000"},
      {0x1c, "3c0f", "0c"},
      {0x3c, "3c3c0ff0", "0c30"},
      {0x1d, "3c0f", "3f"},
      {0x3d, "3c3c0ff0", "3ffc"},
      {0x1e, "3c0f", "33"},
      {0x3e, "3c3c0ff0", "33cc"},
      {0x1f, "ff31", "f8"},
      {0x3f, "123484", "2300"},
  };
  return all;
}

std::string rom_for(const Example& example, int code) {
  std::string text = "a0abcd801031a0abcda0013135a0abcda0800035a0abcd804037";
  for (std::size_t i = 0; i < example.takes.size(); i += 2)
    text += (code & 0x40 ? "c0" : "80") + example.takes.substr(i, 2);
  text += fmt::format("40{:04x}", 0x40 - text.size() / 2 - 3);
  text.resize(0x80, '0');
  return text + fmt::format("{:02x}", code) + example.probe;
}

TEST_F(UxnMachine, EveryOperationWorksInEveryMode) {
  std::set<int> seen;
  for (const Example& example : examples()) {
    for (const int mode : {0x00, 0x40, 0x80, 0xC0}) {
      const int code = example.code | mode;
      SCOPED_TRACE(Opcode::decode(static_cast<std::uint8_t>(code)).name());
      seen.insert(code);
      ASSERT_EQ(run(rom_for(example, code)), Stop::halted);
      const std::string own = (mode & 0x80 ? example.takes : "") + example.gives;
      EXPECT_EQ(working(), (mode & 0x40 ? example.passes : own) + example.shows);
      EXPECT_EQ(to_hex(state().returns), mode & 0x40 ? own : example.passes);
    }
  }
  EXPECT_EQ(seen.size(), 256 - 8);
}

TEST_F(UxnMachine, TheModesOfBrkAreLiteralsAndImmediateJumps) {
  run("8012 a03456 c078 e09abc 00 80ee");
  EXPECT_EQ(working(), "123456");
  EXPECT_EQ(to_hex(state().returns), "789abc");
  run("400002 80ee 8002 200002 80ee 8000 200002 8011 600002 80ee 8022");
  EXPECT_EQ(working(), "1122");
  EXPECT_EQ(to_hex(state().returns), "0116");
  run("8003 06 8001 19 06 20fff8");
  EXPECT_EQ(working(), "03020100");
}

TEST(UxnOpcodes, EachByteHasItsOwnNameAndEncodesBackToItself) {
  std::set<std::string> names;
  for (int byte = 0; byte < 256; ++byte) {
    const Opcode opcode = Opcode::decode(static_cast<std::uint8_t>(byte));
    EXPECT_EQ(opcode.encode(), byte);
    names.insert(opcode.name());
  }
  EXPECT_EQ(names.size(), 256);
  EXPECT_EQ(Opcode::decode(0xF8).name(), "ADD2kr");
}

TEST_F(UxnMachine, AShortWrapsRoundMemoryTheZeroPageAndThePorts) {
  run("a01234 a0ffff 35 8000 10 a0ffff 34  a05678 80ff 31 8000 10 80ff 30  a09abc 80ff 37 8000 16 80ff 36");
  EXPECT_EQ(working(), "341234785678bc9abc");
}

TEST_F(UxnMachine, WithoutAGuardTheStacksAreCircular) {
  run("02 a01234 26");
  EXPECT_EQ(working(), "341234");
  EXPECT_EQ(state().working.bytes[255], 0x12);
}

TEST_F(UxnMachine, TheConsoleVectorGetsEachByteAndThenTheEnd) {
  const std::string echo = "a00107 8010 37 00  8012 16 8018 17 8017 16";
  EXPECT_EQ(run(echo, "ab"), Stop::halted);
  EXPECT_EQ(output_, std::string("ab\0", 3));
  EXPECT_EQ(working(), "010104");
  run(echo + "a0070f 17 a0000f 17", "ab");
  EXPECT_EQ(output_, "a");
  EXPECT_EQ(state().system_state, 7);
}

TEST_F(UxnMachine, MemoryFullOfInstructionsThatNeverJumpStillRunsOutOfFuel) {
  MemoryConsole console;
  // The loop fills the zero page with INC, so that the counter goes round and round.
  std::string rom = from_hex("8000 8001 07 11 01 06 20fff7 02");
  rom.resize(0x20000, '\x01');
  EXPECT_EQ(machine_.run(rom, console, 1000000), Stop::out_of_fuel);
}

TEST_F(UxnMachine, RandomBytesRunAlikeOnAUsedMachineAndANewOne) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::string rom(round % 10 == 0 ? 0xFF00 : 200, '\0');
    for (char& byte : rom) byte = static_cast<char>(random() % 255 + 1);
    Machine fresh;
    MemoryConsole first("input"), second("input"), third;
    ASSERT_EQ(machine_.run(rom, first, 20000), fresh.run(rom, second, 20000));
    ASSERT_TRUE(state().memory == fresh.state().memory && state().ports == fresh.state().ports);
    ASSERT_EQ(working(), to_hex(fresh.state().working));
    machine_.run(rom, {.code_end = 0x200, .quotes = 40}, third, 1000);
    ASSERT_LE(std::max(state().working.depth, state().returns.depth), kStackBytes);
  }
}

TEST_F(UxnMachine, UnderAGuardEveryOpcodeStopsAtBothEndsOfItsStacks) {
  const auto filled = [](bool returns, unsigned bytes) {
    std::string code;
    for (unsigned i = 0; i < bytes; ++i) code += returns ? "c000" : "8000";
    return code;
  };
  for (const Example& example : examples()) {
    const auto taken = static_cast<unsigned>(example.takes.size() / 2);
    for (const int mode : {0x00, 0x40, 0x80, 0xC0}) {
      const Opcode opcode = Opcode::decode(static_cast<std::uint8_t>(example.code | mode));
      if (opcode == kFuelMark) continue;
      SCOPED_TRACE(opcode.name());
      const auto overruns = [&](unsigned own, unsigned other) {
        return run_guarded(filled(opcode.returns, own) + filled(!opcode.returns, other) +
                           fmt::format("{:02x}", opcode.encode())) == Stop::stack;
      };
      EXPECT_TRUE(overruns(taken - 1, 0));
      EXPECT_FALSE(overruns(taken, 0));
      const auto given = static_cast<unsigned>(example.gives.size() / 2) + (opcode.keep ? taken : 0);
      const unsigned fullest = kStackBytes - (given > taken ? given - taken : 0);
      EXPECT_FALSE(overruns(fullest, 0));
      EXPECT_TRUE(overruns(fullest + 1, 0));
      const auto room = static_cast<unsigned>(kStackBytes - example.passes.size() / 2);
      EXPECT_FALSE(overruns(taken, room));
      EXPECT_TRUE(overruns(taken, room + 1));
    }
  }
}

TEST_F(UxnMachine, UnderAGuardNeitherByteOfAShortMayTouchTheCode) {
  for (const std::string code :
       {"a000ff 34", "a00100 14", "a003ff 14", "a00000 a000ff 35", "8000 a003ff 15", "8000 12"})
    EXPECT_EQ(run_guarded(code), Stop::address) << code;
  for (const std::string code : {"a000ff 14", "a000fe 34", "a00400 34", "80ff 30", "a00000 a0ffff 35"})
    EXPECT_EQ(run_guarded(code), Stop::halted) << code;
}

TEST_F(UxnMachine, UnderAGuardOnlyQuotesAreCalledAndOnlyCallersReturnedTo) {
  const std::string quote = "400003 6c0000 ";
  EXPECT_EQ(run_guarded(quote + "a00103 2e"), Stop::halted);
  for (const std::string code : {"a00100 2e", "a00104 2e", "a00106 2e", "a00106 2c", "8000 0c", "e0010a 6c"})
    EXPECT_EQ(run_guarded(quote + code), Stop::address) << code;
  // A copy of a true return address is good once.
  EXPECT_EQ(run_guarded("600002 66 6c 66 6c"), Stop::address);
  // Calls that throw their return address away are still open.
  EXPECT_EQ(run_guarded("600000 62 40fff9"), Stop::stack);
}

TEST_F(UxnMachine, UnderAGuardOnlyTheMarkTakesFuel) {
  EXPECT_EQ(run_guarded("e2 8001 01 e2 c2", 2), Stop::stack);
  EXPECT_EQ(run_guarded("e2 8001 01 e2", 2), Stop::halted);
  EXPECT_EQ(run_guarded("e2 8001 01 e2", 1), Stop::out_of_fuel);
}

}  // namespace
}  // namespace burdiff::typed_bur::vm
