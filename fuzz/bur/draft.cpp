#include "fuzz/bur/draft.h"

#include "fuzz/bur/values.h"

namespace burdiff::bur {
Draft::Draft(Random& source, Mix chosen) : random(source), mix(std::move(chosen)) {}

/// `number` counts the variables, or the functions.
std::string Draft::name(std::size_t number) {
  switch (mix.naming) {
    case Naming::plain: return short_name(names_++);
    case Naming::shared: return short_name(number);
    case Naming::twins: {
      std::string twin = short_name(number / 2);
      if (number % 2 == 1) twin[0] = static_cast<char>(twin[0] - 'a' + 'A');
      return twin;
    }
    case Naming::lengthy: return std::string(random.pick({3, 8, 8, 32, 32, 255}), 'n') + short_name(number);
    case Naming::odd: break;
  }
  const std::string stem =
      random.pick({"",  "114", "v", "v.",  "(", "=", "]", ",", "-",  "1e", "main", "int", "%s", "%n",
                   "'", "//",  "{", "<b>", "&", "é", "É", "”", "变", "😀",  "a",    "A",   "_"});
  return stem + "_" + std::to_string(number);
}

std::uint32_t Draft::fresh_variable() {
  program_.variables.push_back(name(program_.variables.size()));
  return variable_count() - 1;
}

std::uint32_t Draft::common_variable() {
  if (random.one_in(common_.size() * common_.size() + 1)) common_.push_back(fresh_variable());
  return random.pick(common_);
}

std::uint32_t Draft::any_variable() {
  return variable_count() == 0 || random.one_in(2)
             ? common_variable()
             : static_cast<std::uint32_t>(random.below(variable_count()));
}

Operand Draft::zero() {
  if (mix.portable) return Push{random.one_in(30) ? -0.0 : 0.0};
  if (!random.one_in(6)) return Push{random.one_in(10) ? -0.0 : 0.0};
  // A common variable is zero only until something is stored in it.
  if (mix.near_misses && random.one_in(3)) return Load{common_variable()};
  if (!zero_) zero_ = fresh_variable();
  return Load{*zero_};
}

Callee Draft::define(Code code, int growth) {
  const auto index = static_cast<std::uint32_t>(program_.functions.size());
  for (Instruction& instruction : code.body) {
    if (std::uint32_t* callee = callee_in(instruction); callee != nullptr && *callee == Code::kSelf)
      *callee = index;
  }
  program_.functions.push_back({name(index), std::move(code.body), {}});
  return {index, growth, code.calls};
}

/// Most changes keep the stack effect, so that the loop still runs and an optimiser is tempted.
void Draft::miss_by_one_token(Body& body) {
  const auto at = body.begin() + static_cast<std::ptrdiff_t>(random.below(body.size()));
  Operation& operation = at->operation;
  if (random.one_in(12)) {
    body.erase(at);
  } else if (random.one_in(12)) {
    body.insert(at, Instruction(*at));
  } else if (random.one_in(8) && at != body.begin()) {
    std::iter_swap(at - 1, at);
  } else if (auto* call = std::get_if<CallIf>(&operation)) {
    call->comparison = any_comparison(random);
  } else if (auto* divide = std::get_if<Divide>(&operation)) {
    divide->reversed = !divide->reversed;
  } else if (auto* store = std::get_if<Store>(&operation)) {
    store->variable = any_variable();
  } else if (std::holds_alternative<Load>(operation) || std::holds_alternative<Push>(operation)) {
    operation =
        random.one_in(2) ? Operation(Load{any_variable()}) : Push{random.pick({0.0, 1.0, -1.0, 2.0, 0.5})};
  }
}

Callee Draft::define_loop(Code code, int growth) {
  if (mix.near_misses && !code.body.empty() && random.one_in(2)) miss_by_one_token(code.body);
  return define(std::move(code), growth);
}

Program Draft::finish(Code main) {
  const Callee defined = define(std::move(main));
  program_.main = defined.function;
  program_.functions.back().name = ",";
  if (random.one_in(40)) define(Code().call(defined));
  return std::move(program_);
}

void Draft::call_when(Code& code, Operand left, Comparison comparison, Operand right, const Callee& callee) {
  const bool swapped = random.one_in(2);
  push_operand(code, swapped ? left : right);
  push_operand(code, swapped ? right : left);
  code.call_if(swapped ? mirrored(comparison) : comparison, callee);
}

void push_operand(Code& code, Operand operand) {
  std::visit([&](auto operation) { code.add(operation, 1); }, operand);
}

}  // namespace burdiff::bur
