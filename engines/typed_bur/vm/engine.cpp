#include "engines/typed_bur/vm/engine.h"

#include <fmt/core.h>

#include "engines/typed_bur/vm/machine.h"
#include "engines/typed_bur/vm/passes/passes.h"
#include "engines/typed_bur/vm/rom.h"

namespace burdiff::typed_bur::vm {
namespace {

constexpr const char* kRomForm = "rom";
constexpr const char* kBytecodeForm = "bytecode";

/// Places in passes().
constexpr std::size_t kTailCalls = 0, kPeephole = 1;

std::vector<Pass> passes() {
  return {{"tail-calls", 1, "Turn recursive calls in tail position into jumps"},
          {"peephole", 1, "Replace short runs of instructions with shorter ones"}};
}

const Program& tree_of(const burdiff::Program& program) { return static_cast<const Program&>(program); }

std::string in_hex(const Stack& stack) {
  std::string text;
  for (unsigned i = 0; i < stack.depth; ++i)
    text += fmt::format("{}{:02x}", i == 0 ? "" : " ", stack.bytes[i]);
  return text;
}

Outcome outcome_of(Stop stop, const State& state, const Request& request) {
  switch (stop) {
    case Stop::out_of_fuel: return {.status = Status::out_of_fuel};
    case Stop::stack: return {.status = Status::limit, .cause = "stack"};
    case Stop::address: return {.status = Status::limit, .cause = "address"};
    case Stop::output: return {.status = Status::limit, .cause = "output"};
    case Stop::halted: break;
  }
  return {.state = {{"stack", in_hex(state.working)},
                    {"system state", std::uint64_t{state.system_state}},
                    {"fuel used", request.fuel - state.fuel}}};
}

std::string count_of(int calls) { return fmt::format("{} recursive call{}", calls, calls == 1 ? "" : "s"); }

class UxnEngine final : public Engine {
 public:
  explicit UxnEngine(const EngineOptions& options)
      : tail_calls_(passes()[kTailCalls].enabled(options)), peephole_(passes()[kPeephole].enabled(options)) {}

  Outcome run(const burdiff::Program& program, const Request& request, Console& console) override {
    const auto [rom, fired] = compile(tree_of(program));
    const Stop stop = machine_.run(rom.bytes, rom.guard, console, request.fuel);
    Outcome outcome = outcome_of(stop, machine_.state(), request);
    outcome.passes_fired = fired;
    return outcome;
  }

  std::string emit(const burdiff::Program& program, std::string_view form,
                   const Request& /*request*/) override {
    if (form != kRomForm && form != kBytecodeForm) throw Trouble("the vm engine emits only rom and bytecode");
    const Rom rom = compile(tree_of(program)).rom;
    return form == kRomForm ? rom.bytes : disassemble(tree_of(program), rom);
  }

  std::string explain(const burdiff::Program& program) override {
    Assembly assembly = lower(tree_of(program));
    std::string text;
    for (const RecursiveCalls& calls : eliminate_tail_calls(tree_of(program), assembly)) {
      text += escape(tree_of(program).functions[calls.function].name) + ": ";
      if (calls.in_tail_position > 0) {
        text += count_of(calls.in_tail_position);
        text += tail_calls_ ? " in tail position, compiled as a jump" : " kept, because tail-calls is off";
        if (calls.elsewhere > 0) text += "; ";
      }
      if (calls.elsewhere > 0) text += count_of(calls.elsewhere) + " kept, because work follows";
      text += '\n';
    }
    return text;
  }

 private:
  struct Compiled {
    Rom rom;
    std::uint32_t passes_fired = 0;
  };

  [[nodiscard]] Compiled compile(const Program& program) const {
    Assembly assembly = lower(program);
    std::uint32_t fired = 0;
    if (tail_calls_) {
      for (const RecursiveCalls& calls : eliminate_tail_calls(program, assembly)) {
        if (calls.in_tail_position > 0) fired |= 1U << kTailCalls;
      }
    }
    if (peephole_ && shorten_sequences(assembly)) fired |= 1U << kPeephole;
    return {link_rom(program, assembly), fired};
  }

  bool tail_calls_, peephole_;
  Machine machine_;
};

}  // namespace

EngineKind kind() {
  return {.language = "typed-bur",
          .name = "vm",
          .create = [](const EngineOptions& options) { return std::make_unique<UxnEngine>(options); },
          .passes = passes(),
          .forms = {kRomForm, kBytecodeForm}};
}

}  // namespace burdiff::typed_bur::vm
