#include "engines/typed_bur/c/engine.h"

#include <fmt/core.h>

#include <exception>

#include "engines/ccompiler/engine.h"
#include "engines/typed_bur/c/emitter.h"
#include "engines/typed_bur/c/runtime.h"
#include "engines/typed_bur/c/runtime/machine.h"

namespace burdiff::typed_bur::c {
namespace {

/// The console as C sees it. An exception cannot pass through C, so it ends the run and waits here.
struct ConsoleBridge {
  Console& console;
  tb_machine& machine;
  std::exception_ptr thrown = nullptr;

  static int write(void* self, unsigned byte) {
    auto& bridge = *static_cast<ConsoleBridge*>(self);
    const char character = static_cast<char>(byte);
    try {
      return bridge.console.write({&character, 1}) ? 1 : 0;
    } catch (...) {
      bridge.thrown = std::current_exception();
      return 0;
    }
  }

  static void write_error(void* self, unsigned byte) {
    const char character = static_cast<char>(byte);
    static_cast<ConsoleBridge*>(self)->console.write_error({&character, 1});
  }

  static int read(void* self) {
    auto& bridge = *static_cast<ConsoleBridge*>(self);
    try {
      const std::optional<std::uint8_t> byte = bridge.console.read();
      return byte ? *byte : -1;
    } catch (...) {
      bridge.thrown = std::current_exception();
      bridge.machine.fuel = 0;  // The vector stops as it is entered.
      return -1;
    }
  }
};

Outcome outcome_of(const tb_machine& machine, const Request& request) {
  switch (machine.end) {
    case TB_OUT_OF_FUEL: return {.status = Status::out_of_fuel};
    case TB_STACK_LIMIT: return {.status = Status::limit, .cause = "stack"};
    case TB_ADDRESS_LIMIT: return {.status = Status::limit, .cause = "address"};
    case TB_OUTPUT_LIMIT: return {.status = Status::limit, .cause = "output"};
    default: break;
  }
  std::string stack;
  for (std::size_t i = 0; i < machine.depth; ++i)
    stack += fmt::format("{}{:02x}", i == 0 ? "" : " ", machine.wst[i]);
  Outcome outcome;
  outcome.state.push_back({"stack", std::move(stack)});
  outcome.state.push_back({"system state", std::uint64_t{machine.system_state}});
  outcome.state.push_back({"fuel used", std::uint64_t{request.fuel - machine.fuel}});
  return outcome;
}

struct Backend {
  using Program = typed_bur::Program;
  struct Facts {
    std::string entry;
    std::uint32_t passes_fired = 0;
  };

  using File = SharedWords;

  static constexpr bool kReadsInput = true;

  static std::string runtime(bool in_process) { return c::runtime(in_process); }
  static std::span<const ccompiler::Import> imports(bool in_process) { return runtime_imports(in_process); }

  static Facts append(std::string& text, const Program& program, const EngineOptions& options,
                      const std::string& prefix, File& file) {
    const Plan plan = make_plan(program, options);
    text += translate(plan, prefix, file);
    return {prefix + "run", plan.passes_fired};
  }

  static Outcome run(const ccompiler::Module& module, const Facts& facts, const Program& /*program*/,
                     const Request& request, Console& console) {
    const auto machine = std::make_unique<tb_machine>();
    const auto banks = std::make_unique_for_overwrite<unsigned char[][65536]>(16);
    ConsoleBridge bridge{console, *machine};
    machine->console = &bridge;
    machine->write = ConsoleBridge::write;
    machine->write_error = ConsoleBridge::write_error;
    machine->read = ConsoleBridge::read;
    machine->fuel = request.fuel;
    machine->banks = banks.get();
    reinterpret_cast<void (*)(tb_machine*)>(module.find(facts.entry))(machine.get());
    if (bridge.thrown) std::rethrow_exception(bridge.thrown);
    return outcome_of(*machine, request);
  }

  static std::string stand_alone(const Program& program, const EngineOptions& options,
                                 const Request& request) {
    File file;
    return c::stand_alone(translate(make_plan(program, options), "", file), request);
  }

  static std::string explain(const Program& program, const EngineOptions& options) {
    return explain_plan(make_plan(program, options));
  }
};

}  // namespace

EngineKind kind() {
  return {.language = "typed-bur",
          .name = "c",
          .create = ccompiler::CEngine<Backend>::factory(),
          .passes = passes(),
          .forms = {"c"}};
}

}  // namespace burdiff::typed_bur::c
