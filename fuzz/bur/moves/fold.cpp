// ~@, #1! #8! `? ~$a? ~$a! !v ;      The start of main becomes literals for the state that it leaves,
// ~@, #0.125! ~$a? ~$a! !v ;         and a variable that is given a literal becomes that literal.
// ~@, #0.125! !v ;
#include <cmath>

#include "engines/bur/tree/engine.h"
#include "fuzz/bur/moves/moves.h"

namespace burdiff::bur {
namespace {

void append_value(Body& body, double value) {
  if (std::isfinite(value)) return body.push_back({Push{value}, {}});
  const bool is_nan = std::isnan(value);
  append_value(body, is_nan ? HUGE_VAL : std::copysign(1.0, value));
  append_value(body, is_nan ? HUGE_VAL : 1e-310);
  body.insert(body.end(), {{Divide{}, {}}, {Fetch{}, {}}});
}

const std::vector<double>& values_of(const Outcome& outcome, std::string_view name) {
  const auto fact = std::find_if(outcome.state.begin(), outcome.state.end(),
                                 [&](const Fact& each) { return each.name == name; });
  return std::get<std::vector<double>>(fact->value);
}

bool loads(const Program& program, std::uint32_t variable) {
  for (const Function& function : program.functions) {
    for (const Instruction& instruction : function.body) {
      const auto* load = std::get_if<Load>(&instruction.operation);
      if (load != nullptr && load->variable == variable) return true;
    }
  }
  return false;
}

}  // namespace

Candidate fold_prefix(const Program& program, std::size_t number) {
  constexpr std::uint64_t kFuel = 100000;
  const std::size_t size = program.functions[program.main].body.size();
  if (number >= size) return std::nullopt;
  const std::size_t length = size - number;
  Program prefix = program;
  prefix.functions[program.main].body.resize(length);
  const Outcome state = run_captured(*tree::kind().create({}), prefix, {.fuel = kFuel});
  if (state.status != Status::halted || !values_of(state, fact::kMathStack).empty()) return kNotApplicable;

  Program smaller = program;
  Body& main = smaller.functions[program.main].body;
  replace_range(main, 0, length);
  Body literals;
  const std::vector<double>& variables = values_of(state, fact::kVariables);
  for (std::uint32_t variable = 0; variable < variables.size() && literals.size() < length; ++variable) {
    if (variables[variable] == 0 || !loads(smaller, variable)) continue;
    append_value(literals, variables[variable]);
    literals.push_back({Store{variable}, {}});
  }
  for (const double value : values_of(state, fact::kStack)) append_value(literals, value);
  replace_range(main, 0, 0, literals);
  return print(smaller);
}

Candidate propagate_literals(const Program& program, std::size_t number) {
  const auto place = place_of(program, number);
  if (!place) return std::nullopt;
  const Body& body = program.functions[place->function].body;
  const auto* store = std::get_if<Store>(&body[place->index].operation);
  const auto* push = place->index > 0 ? std::get_if<Push>(&body[place->index - 1].operation) : nullptr;
  if (store == nullptr || push == nullptr) return kNotApplicable;
  Program smaller = program;
  replace_range(smaller.functions[place->function].body, place->index - 1, 2);
  for (Function& function : smaller.functions) {
    for (Instruction& instruction : function.body) {
      const auto* load = std::get_if<Load>(&instruction.operation);
      if (load != nullptr && load->variable == store->variable) instruction.operation = *push;
    }
  }
  return print(smaller);
}

}  // namespace burdiff::bur
