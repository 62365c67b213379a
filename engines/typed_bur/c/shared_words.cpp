#include "engines/typed_bur/c/shared_words.h"

#include "engines/typed_bur/c/names.h"

namespace burdiff::typed_bur::c {
namespace {

void add_numbers(std::string& key, std::initializer_list<std::size_t> numbers) {
  for (const std::size_t number : numbers) key += {static_cast<char>(number), static_cast<char>(number >> 8)};
}

/// False for a node whose C may depend on the rest of the program, as an address does.
bool add_node(std::string& key, const Node& node) {
  add_numbers(key, {node.form.index(), node.on_return_stack ? 1U : 0U});
  if (const auto* push = std::get_if<Push>(&node.form)) {
    add_numbers(key, {push->value, push->wide ? 1U : 0U});
  } else if (const auto* copy = std::get_if<Copy>(&node.form)) {
    add_numbers(key, {static_cast<std::size_t>(copy->bytes)});
  } else if (const auto* part = std::get_if<Part>(&node.form)) {
    add_numbers(key, {part->high ? 1U : 0U});
  } else if (const auto* instruction = std::get_if<Instruction>(&node.form)) {
    const Operation operation = instruction->operation;
    add_numbers(
        key, {static_cast<std::size_t>(operation), instruction->wide ? 1U : 0U, instruction->keep ? 1U : 0U});
    return operation != Operation::lda && operation != Operation::sta && operation != Operation::jsr;
  } else {
    return std::holds_alternative<Widen>(node.form);
  }
  return true;
}

class Namer {
 public:
  Namer(const Plan& plan, const std::string& prefix, std::map<std::string, std::string>& names_by_key)
      : plan_(plan), names_by_key_(names_by_key), states_(plan.steps.size()) {
    result.is_written.resize(plan.steps.size());
    result.names.resize(plan.steps.size());
    for (std::size_t i = 0; i < plan.steps.size(); ++i) {
      if (!plan.steps[i].empty())
        result.names[i] =
            prefix + 'f' + std::to_string(i) + '_' + as_identifier(plan.program.functions[i].name);
    }
    for (std::size_t i = 0; i < plan.steps.size(); ++i) is_shared(i);
  }

  FunctionNames result;

 private:
  enum class State : std::uint8_t { unseen, own, shared };

  /// It recurses only as deep as the library's words call one another. A word on a cycle is not shared.
  bool is_shared(std::size_t function) {
    constexpr std::size_t kMostSteps = 0xFFFF;
    if (states_[function] != State::unseen) return states_[function] == State::shared;
    states_[function] = State::own;
    const Steps& steps = plan_.steps[function];
    if (!plan_.program.functions[function].origin.in_library || steps.empty() || steps.size() > kMostSteps)
      return false;
    std::string key;
    for (const Step& step : steps) {
      if (!add_step(key, step)) return false;
    }
    const auto [entry, is_new] = names_by_key_.try_emplace(std::move(key), result.names[function]);
    result.names[function] = entry->second;
    result.is_written[function] = !is_new;
    states_[function] = State::shared;
    return true;
  }

  bool add_step(std::string& key, const Step& step) {
    if (step.kind == Step::Kind::mention) return true;
    add_numbers(key, {static_cast<std::size_t>(step.kind), step.joined ? 1U : 0U});
    if (step.kind == Step::Kind::act) return add_node(key, *step.node);
    if (step.kind == Step::Kind::tail_call) return false;
    if (step.kind != Step::Kind::call) return add_numbers(key, {step.target, step.target >> 16}), true;
    if (!is_shared(step.target)) return false;
    const Function& callee = plan_.program.functions[step.target];
    add_numbers(key, {callee.never_returns ? 1U : 0U, callee.takes_fuel ? 1U : 0U});
    key += result.names[step.target] + ';';
    return true;
  }

  const Plan& plan_;
  std::map<std::string, std::string>& names_by_key_;
  std::vector<State> states_;
};

}  // namespace

FunctionNames SharedWords::name_functions(const Plan& plan, const std::string& prefix) {
  return Namer(plan, prefix, names_by_key_).result;
}

}  // namespace burdiff::typed_bur::c
