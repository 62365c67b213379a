// Our compiler and our machine against uxn.wasm, which shares no author with either.
#include <random>
#include <set>
#include <sstream>

#include "engines/typed_bur/vm/machine.h"
#include "engines/typed_bur/vm/opcodes.h"
#include "tests/engines/typed_bur/vm/hex.h"
#include "tests/support/scratch.h"

namespace burdiff::typed_bur::vm {
namespace {

using ::testing::HasSubstr;

class UxnWasm : public testing::Scratch {
 protected:
  void SetUp() override {
    ASSERT_TRUE(command_exists("node")) << "node is missing; tools/dev test installs it";
    const Completion empty_batch = shell("node \"$ROOT/tools/uxn_wasm/batch.mjs\"");
    ASSERT_TRUE(empty_batch.succeeded()) << empty_batch.errors;
  }

  void program(const std::string& name, const std::string& text) const {
    write(name, "(use* core) (use* varvara)\n" + text);
  }

  static std::string runner() { return shell_quote(BURDIFF_SOURCE_DIR "/tools/uxn_wasm/run.mjs"); }

  static std::string compare(const std::string& flags = "") {
    return "burdiff --engine " +
           shell_quote("uxn=" + runner() + " --bur " + shell_quote(BURDIFF_BIN_DIR "/bur") + flags) + " ";
  }
};

TEST_F(UxnWasm, AgreesOnGeneratedPrograms) {
  const std::string command = "uxn=" + runner() + " --bur " + shell_quote(BURDIFF_BIN_DIR "/bur");
  EXPECT_THAT(expect_exit(0,
                          "burdiff fuzz --lang typed-bur --profile portable --runs 20 --out out --engines "
                          "tree,uxn --engine " +
                              shell_quote(command)),
              HasSubstr("20 halted"));
}

TEST_F(UxnWasm, AgreesWithOurEnginesAsAnExternalOne) {
  program("programs/numbers.finw",
          "(word main [ -300is 7is / print-dec spc 0xBEEFs print spc 9 0 / print nl ])");
  program("programs/calls.finw", R"(
    (word fib (U16 -- U16) [ dup 1s > (when [ dup 1- fib swap 2s - fib + ]) ])
    (word down (U8 --) [ dup print dup 0= (when [ drop ] [ 1- down ]) ])
    (word main [ 15s [ (U16 -- U16) fib ] do print-dec 9 down "done" print-string 3 .System/state deo ]))");
  for (const char* level : {" -O0", " -O1"}) expect_exit(0, compare(level) + "programs");
}

TEST_F(UxnWasm, RunsVectorsThatReturnOrHaltForThousandsOfBytes) {
  program("echo.finw", R"(
    (word dive (U8 --) [ dup 0= (when [ drop halt ]) 1- dive '? emit ])
    (word main [ [ (--) .Console/read dei dup 1+ emit dup 1 band 0= (when [ 7 band dive ] [ drop ]) ]
                 .Console/vector deo ]))");
  std::string input, expected;
  for (int i = 0; i < 100000; ++i) {
    input += static_cast<char>('a' + i % 23);
    expected += static_cast<char>('b' + i % 23);
  }
  EXPECT_THAT(expect_exit(0, compare() + "--stdin echo.finw", input), HasSubstr("100001 bytes"));
  EXPECT_TRUE(expect_exit(0, "bur echo.finw --emit rom -o echo.rom && " + runner() + " echo.rom", input) ==
              expected + "\x01");
}

TEST_F(UxnWasm, TheRunnerExitsWithTheSystemStateOrSaysWhatIsWrong) {
  write("state.rom", from_hex("a0870f 17"));
  expect_exit(7, runner() + " state.rom");
  program("rejected.finw", "(word main [ 1 2s + ])");
  expect_exit(2, runner() + " --bur bur --lang typed-bur --seed 0 --fuel 9 rejected.finw");
  EXPECT_THAT(expect_exit(200, runner() + " absent.rom"), HasSubstr("cannot read absent.rom"));
  EXPECT_THAT(
      expect_exit(200,
                  "mkdir tools && cp -r \"$ROOT/tools/uxn_wasm\" tools && tools/uxn_wasm/run.mjs state.rom"),
      HasSubstr("tools/dev test installs it"));
}

/// Any opcodes, with jumps that only go forwards and stores that spare the code still to come.
class RandomRom {
 public:
  RandomRom(std::mt19937& random, std::set<int>& seen) : random_(random) {
    for (int i = 0; i < 16; ++i) literal(operand() << 8 | operand(), true, i % 2 == 0);
    for (int i = 0; i < 150; ++i) {
      const auto byte = static_cast<std::uint8_t>(random_());
      if (byte != 0) add(Opcode::decode(byte));
      seen.insert(byte);
    }
  }

  std::string bytes;

 private:
  unsigned operand() {
    return random_() % 2 == 0 ? std::array{0, 1, 0x80, 0xFF}[random_() % 4] : random_() % 256;
  }

  void append(std::size_t value, bool wide) {
    if (wide) bytes += static_cast<char>(value >> 8);
    bytes += static_cast<char>(value);
  }

  void literal(std::size_t value, bool wide, bool returns) {
    append(Opcode{.op = Op::lit, .wide = wide, .returns = returns}.encode(), false);
    append(value, wide);
  }

  void add(Opcode opcode) {
    const bool takes_target = opcode.op == Op::jmp || opcode.op == Op::jcn || opcode.op == Op::jsr;
    if (takes_target) literal(opcode.wide ? kResetVector + bytes.size() + 5 : 1, opcode.wide, opcode.returns);
    if (opcode.op == Op::sta) literal(0xFF00 | operand(), true, opcode.returns);
    if (opcode.op == Op::str) literal(0x80 + random_() % 0x7E, false, opcode.returns);
    // The System device's ports mean something to a whole Varvara.
    if (opcode.op == Op::dei || opcode.op == Op::deo) literal(0x17 + random_() % 3, false, opcode.returns);
    append(opcode.encode(), false);
    if (opcode.op == Op::lit) append(operand() << 8 | operand(), opcode.wide);
    if (opcode.is_immediate_jump()) append(1, true);
    // What a jump skips.
    if (takes_target || opcode.is_immediate_jump()) append(Opcode{Op::inc}.encode(), false);
  }

  std::mt19937& random_;
};

/// As batch.mjs reports it, after the time.
std::string report_of(const State& state, const std::string& output) {
  std::uint32_t hash = 0x811C9DC5;
  for (const std::uint8_t byte : state.memory) hash = (hash ^ byte) * 0x01000193;
  return fmt::format(R"("output":"{}","working":"{}","returns":"{}","ports":"{}","memory":{}}})",
                     to_hex(output), to_hex(state.working), to_hex(state.returns), to_hex(state.ports), hash);
}

TEST_F(UxnWasm, EndsRandomRomsInTheSameStateAsOurMachine) {
  std::mt19937 random(3);
  std::set<int> seen;
  std::vector<std::string> roms;
  std::string batch;
  for (int i = 0; i < 1000; ++i) batch += to_hex(roms.emplace_back(RandomRom(random, seen).bytes)) + "\n";
  EXPECT_EQ(seen.size(), 256);
  std::istringstream reports(expect_exit(0, "node \"$ROOT/tools/uxn_wasm/batch.mjs\"", batch));
  Machine machine;
  for (const std::string& rom : roms) {
    MemoryConsole console;
    ASSERT_EQ(machine.run(rom, console, 1000), Stop::halted);
    std::string report;
    ASSERT_TRUE(std::getline(reports, report));
    ASSERT_EQ(report.substr(report.find(',') + 1), report_of(machine.state(), console.take_output()))
        << to_hex(rom);
  }
}

}  // namespace
}  // namespace burdiff::typed_bur::vm
