#include "engines/typed_bur/c/engine.h"

#include <fmt/core.h>

#include <array>
#include <exception>
#include <unordered_map>

#include "engines/ccompiler/module.h"
#include "engines/typed_bur/c/emitter.h"
#include "engines/typed_bur/c/runtime.h"
#include "engines/typed_bur/c/runtime/machine.h"

namespace burdiff::typed_bur::c {
namespace {

struct Compiled {
  void (*run)(tb_machine*) = nullptr;
  std::uint32_t passes_fired = 0;
};

/// Programs that were compiled together.
struct Batch {
  std::unique_ptr<ccompiler::Module> module;
  std::unordered_map<const burdiff::Program*, Compiled> programs;
};

Batch compile_batch(std::span<const burdiff::Program* const> programs, const EngineOptions& options) {
  Batch batch;
  std::string text = runtime();
  for (std::size_t i = 0; i < programs.size(); ++i) {
    const Plan plan = make_plan(static_cast<const Program&>(*programs[i]), options);
    text += translate(plan, fmt::format("p{}_", i));
    batch.programs[programs[i]].passes_fired = plan.passes_fired;
  }
  batch.module = options.compiler == ccompiler::kLibtcc
                     ? ccompiler::load_with_libtcc(text, {})
                     : ccompiler::load_with_compiler(options.compiler, text);
  for (std::size_t i = 0; i < programs.size(); ++i) {
    batch.programs[programs[i]].run =
        reinterpret_cast<decltype(Compiled::run)>(batch.module->find(fmt::format("p{}_run", i)));
  }
  return batch;
}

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

Outcome run_compiled(const Compiled& compiled, const Request& request, Console& console) {
  const auto machine = std::make_unique<tb_machine>();
  ConsoleBridge bridge{console, *machine};
  machine->console = &bridge;
  machine->write = ConsoleBridge::write;
  machine->write_error = ConsoleBridge::write_error;
  machine->read = ConsoleBridge::read;
  machine->fuel = request.fuel;
  compiled.run(machine.get());
  if (bridge.thrown) std::rethrow_exception(bridge.thrown);
  Outcome outcome = outcome_of(*machine, request);
  outcome.passes_fired = compiled.passes_fired;
  return outcome;
}

class CEngine final : public Engine {
 public:
  explicit CEngine(EngineOptions options) : options_(std::move(options)) {}

  void prepare(std::span<const burdiff::Program* const> programs) override {
    prepared_ = {};
    if (!programs.empty()) prepared_ = compile_batch(programs, options_);
  }

  Outcome run(const burdiff::Program& program, const Request& request, Console& console) override {
    if (const auto found = prepared_.programs.find(&program); found != prepared_.programs.end())
      return run_compiled(found->second, request, console);
    const Batch alone = compile_batch(std::array{&program}, options_);
    return run_compiled(alone.programs.at(&program), request, console);
  }

  std::string emit(const burdiff::Program& program, std::string_view /*form*/,
                   const Request& request) override {
    return stand_alone(translate(make_plan(static_cast<const Program&>(program), options_), ""), request);
  }

  void build(const burdiff::Program& program, const Request& request,
             const std::filesystem::path& executable) override {
    ccompiler::build_executable(options_.compiler, emit(program, "c", request), executable);
  }

  std::string explain(const burdiff::Program& program) override {
    return explain_plan(make_plan(static_cast<const Program&>(program), options_));
  }

 private:
  EngineOptions options_;
  Batch prepared_;
};

}  // namespace

EngineKind kind() {
  return {.language = "typed-bur",
          .name = "c",
          .create = [](const EngineOptions& options) { return std::make_unique<CEngine>(options); },
          .passes = passes(),
          .forms = {"c"}};
}

}  // namespace burdiff::typed_bur::c
