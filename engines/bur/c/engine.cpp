#include "engines/bur/c/engine.h"

#include <fmt/core.h>

#include <unordered_map>

#include "engines/bur/c/runtime.h"

namespace burdiff::bur::c {
namespace {

using Entry = void (*)(bur_machine*);
using Run = decltype(&bur_run);

struct Compiled {
  Entry entry = nullptr;
  std::uint64_t native_stack_bytes = 0;
  std::uint32_t passes_fired = 0;
};

/// Programs that were compiled together.
struct Batch {
  std::unique_ptr<ccompiler::Module> module;
  Run run = bur_run;
  std::unordered_map<const burdiff::Program*, Compiled> programs;
};

Batch compile_batch(std::span<const burdiff::Program* const> programs, const EngineOptions& options) {
  const bool in_process = options.compiler == ccompiler::kLibtcc;
  std::string text = in_process ? runtime_declarations() : runtime_library();
  std::vector<std::string> entries;
  Batch batch;
  for (const burdiff::Program* program : programs) {
    const Plan plan = make_plan(static_cast<const Program&>(*program), options);
    Translation translation = translate(plan, fmt::format("p{}_", entries.size()));
    text += translation.text;
    entries.push_back(std::move(translation.entry));
    batch.programs[program] = {nullptr, translation.native_stack_bytes, plan.passes_fired};
  }
  if (in_process) {
    batch.module = ccompiler::load_with_libtcc(text, runtime_imports());
  } else {
    batch.module = ccompiler::load_with_compiler(options.compiler, text);
    batch.run = reinterpret_cast<Run>(batch.module->find(kRunSymbol));
  }
  for (std::size_t i = 0; i < programs.size(); ++i) {
    batch.programs[programs[i]].entry = reinterpret_cast<Entry>(batch.module->find(entries[i]));
  }
  return batch;
}

template <typename Cell>
std::vector<double> values_of(const Cell* first, const Cell* last) {
  std::vector<double> values(last - first);
  std::transform(first, last, values.begin(), [](Cell cell) { return cell.value; });
  return values;
}

Outcome outcome_of(const bur_machine& m, std::size_t variables, const Request& request) {
  const auto trap = [&](const char* cause) {
    return Outcome{.status = Status::trapped, .cause = cause, .position = {m.line, m.column}};
  };
  switch (m.end) {
    case BUR_STACK_UNDERFLOW: return trap("stack-underflow");
    case BUR_MATH_UNDERFLOW: return trap("math-underflow");
    case BUR_BAD_CHARACTER: return trap("bad-character");
    case BUR_OUT_OF_FUEL: return {.status = Status::out_of_fuel};
    case BUR_MEMORY_LIMIT: return {.status = Status::limit, .cause = "memory"};
    case BUR_OUTPUT_LIMIT: return {.status = Status::limit, .cause = "output"};
    case BUR_HALTED: break;
  }
  Outcome outcome;
  outcome.state.push_back({fact::kStack, values_of(m.main.base, m.main.top)});
  outcome.state.push_back({fact::kMathStack, values_of(m.math.base, m.math.top)});
  outcome.state.push_back({fact::kVariables, values_of(m.var, m.var + variables)});
  outcome.state.push_back({fact::kCalls, std::uint64_t{request.fuel - m.fuel}});
  outcome.state.push_back({fact::kCoins, std::uint64_t{64 * m.coins.drawn - m.coins.left}});
  return outcome;
}

Outcome run_compiled(const Batch& batch, const Program& program, const Request& request, Console& console) {
  const Compiled& compiled = batch.programs.at(&program);
  bur_machine machine{};
  const std::unique_ptr<bur_machine, decltype(&bur_release)> release(&machine, bur_release);
  machine.entry = compiled.entry;
  machine.fuel = request.fuel;
  machine.coins.seed = request.seed;
  machine.memory_left = request.limits.memory_bytes;
  machine.console = &console;
  machine.write = [](void* target, const char* bytes, bur_u64 count) {
    return static_cast<Console*>(target)->write({bytes, count}) ? 1 : 0;
  };
  batch.run(&machine, program.variables.size(), compiled.native_stack_bytes);
  Outcome outcome = outcome_of(machine, program.variables.size(), request);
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
    const auto& tree = static_cast<const Program&>(program);
    if (prepared_.programs.contains(&program)) return run_compiled(prepared_, tree, request, console);
    return run_compiled(compile_batch(std::array{&program}, options_), tree, request, console);
  }

  std::string emit(const burdiff::Program& program, std::string_view /*form*/,
                   const Request& request) override {
    const auto& tree = static_cast<const Program&>(program);
    return stand_alone(translate(make_plan(tree, options_), ""), tree.variables.size(), request);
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
  return {.language = "bur",
          .name = "c",
          .create = [](const EngineOptions& options) { return std::make_unique<CEngine>(options); },
          .passes = passes(),
          .forms = {"c"}};
}

}  // namespace burdiff::bur::c
