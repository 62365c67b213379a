#include "engines/bur/c/engine.h"

#include <cmath>

#include "engines/bur/c/runtime.h"
#include "engines/ccompiler/engine.h"

namespace burdiff::bur::c {
namespace {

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
    case BUR_DEBT_DUE:
    case BUR_HALTED: break;
  }
  Outcome outcome;
  const auto add_if_known = [&](const auto& name, std::vector<double> values) {
    const auto is_nan = [](double value) { return std::isnan(value); };
    if (m.credit.doubts == 0 || std::none_of(values.begin(), values.end(), is_nan))
      outcome.state.push_back({name, std::move(values)});
  };
  add_if_known(fact::kStack, values_of(m.main.base, m.main.top));
  add_if_known(fact::kMathStack, values_of(m.math.base, m.math.top));
  if (m.credit.stale == 0) add_if_known(fact::kVariables, values_of(m.var, m.var + variables));
  if (m.credit.owes != 0) return outcome;
  outcome.state.push_back({fact::kCalls, std::uint64_t{request.fuel - m.fuel}});
  outcome.state.push_back({fact::kCoins, std::uint64_t{64 * m.coins.drawn - m.coins.left}});
  return outcome;
}

struct Backend {
  using Program = bur::Program;
  struct Facts {
    /// Its text has been moved out.
    Translation translation;
    std::uint32_t passes_fired = 0;
  };

  struct File {};

  static constexpr bool kReadsInput = false;

  static std::string runtime(bool in_process) { return runtime_text(in_process); }
  static std::span<const ccompiler::Import> imports(bool in_process) { return runtime_imports(in_process); }

  static Facts append(std::string& text, const Program& program, const EngineOptions& options,
                      const std::string& prefix, File& /*file*/) {
    const Plan plan = make_plan(program, options);
    Translation translation = translate(plan, prefix);
    text += std::exchange(translation.text, {});
    return {std::move(translation), plan.passes_fired};
  }

  static Outcome run(const ccompiler::Module& module, const Facts& facts, const Program& program,
                     const Request& request, Console& console) {
    bur_machine machine{};
    const std::unique_ptr<bur_machine, decltype(&bur_release)> release(&machine, bur_release);
    machine.entry = reinterpret_cast<decltype(machine.entry)>(module.find(facts.translation.entry));
    machine.credit.allowed =
        facts.translation.borrows && !request.wants_counts && request.fuel == kUnlimitedFuel ? 1 : 0;
    machine.fuel = request.fuel;
    machine.coins.seed = request.seed;
    machine.memory_left = request.limits.memory_bytes;
    machine.console = &console;
    machine.write = [](void* target, const char* bytes, bur_u64 count) {
      return static_cast<Console*>(target)->write({bytes, count}) ? 1 : 0;
    };
    bur_run(&machine, program.variables.size(), facts.translation.native_stack_bytes);
    return outcome_of(machine, program.variables.size(), request);
  }

  static std::string stand_alone(const Program& program, const EngineOptions& options,
                                 const Request& request) {
    return c::stand_alone(translate(make_plan(program, options), ""), program.variables.size(), request);
  }

  static std::string explain(const Program& program, const EngineOptions& options) {
    return explain_plan(make_plan(program, options));
  }
};

}  // namespace

EngineKind kind() {
  return {.language = "bur",
          .name = "c",
          .create = ccompiler::CEngine<Backend>::factory(),
          .passes = passes(),
          .forms = {"c"}};
}

}  // namespace burdiff::bur::c
