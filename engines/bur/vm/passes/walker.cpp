#include "engines/bur/vm/passes/walker.h"

#include <algorithm>

namespace burdiff::bur::vm {

Term Effect::variable(Operand index) const {
  for (const auto& [written, term] : writes) {
    if (written == index) return term;
  }
  return Term::variable(index);
}

Term Effect::below_top(std::size_t depth) const {
  return depth < stack.size() ? stack[stack.size() - 1 - depth] : Term::slot(depth - stack.size() + popped);
}

std::vector<std::size_t> self_call_sites(const Program& program, Operand function) {
  std::vector<std::size_t> sites;
  const std::vector<Instruction>& body = program.functions[function].body;
  for (std::size_t i = 0; i < body.size(); ++i) {
    const auto* call = std::get_if<Call>(&body[i].operation);
    const auto* call_if = std::get_if<CallIf>(&body[i].operation);
    if ((call != nullptr && call->function == function) ||
        (call_if != nullptr && call_if->function == function)) {
      sites.push_back(i);
    }
  }
  return sites;
}

Orders orders_of(Comparison comparison) {
  switch (comparison) {
    case Comparison::equal: return kEqual;
    case Comparison::greater: return kGreater;
    case Comparison::less: return kLess;
    case Comparison::greater_equal: return kGreater | kEqual;
    case Comparison::less_equal: break;
  }
  return kLess | kEqual;
}

void Walker::walk(std::span<const Instruction> code) {
  for (const Instruction& instruction : code) {
    if (--budget_ < 0) refuse("it is too long to analyse");
    if (refusal != nullptr) return;
    std::visit([this](auto operation) { this->perform(operation); }, instruction.operation);
  }
}

void Walker::expect_empty_math_stack() {
  if (!math_.empty()) refuse("it leaves values on the math stack");
}

Term Walker::refuse(const char* why) {
  if (refusal == nullptr) refusal = why;
  return {};
}

Term Walker::pop() {
  if (effect.stack.empty()) return Term::slot(effect.popped++);
  const Term top = effect.stack.back();
  effect.stack.pop_back();
  return top;
}

Term Walker::load(Operand variable) {
  const Term term = effect.variable(variable);
  if (term.kind == Term::Kind::murky || term.kind == Term::Kind::stale) {
    return refuse("it reads a variable that depends on how the coins fell");
  }
  if (term == Term::variable(variable) &&
      std::count(effect.reads.begin(), effect.reads.end(), variable) == 0) {
    effect.reads.push_back(variable);
  }
  return term;
}

void Walker::store(Operand variable, const Term& term) {
  for (auto& [written, old] : effect.writes) {
    if (written != variable) continue;
    old = term;
    return;
  }
  effect.writes.emplace_back(variable, term);
}

std::optional<Orders> Walker::known_order(const Term& a, const Term& b) {
  if (a.is_constant() && b.is_constant()) return order_of(a.value(), b.value());
  // A value that no coin was added to has no guard, and may be NaN.
  if (a.origin() != b.origin() || !(a.added || b.added)) return std::nullopt;
  return order_of(a.offset, b.offset);
}

void Walker::perform(Divide division) {
  const Term a = pop();
  const Term b = pop();
  if (a.is_constant() && b.is_constant() && !a.is_zero() && !(division.reversed && b.is_zero())) {
    math_.push_back(Term::constant(division.reversed ? a.value() / b.value() : b.value() / a.value()));
  } else if (!division.reversed && a == Term::constant(1)) {
    math_.push_back(b);
  } else {
    math_.push_back(divide(a, b, division.reversed));
  }
}

void Walker::perform(Fetch /*fetch*/) {
  if (math_.empty()) {
    refuse("it takes older values off the math stack");
    return;
  }
  effect.stack.push_back(math_.back());
  math_.pop_back();
}

void Walker::perform(Call call) {
  ++effect.calls;
  enter(call.function);
}

void Walker::perform(CallIf call) {
  const Term a = pop();
  const Term b = pop();
  if (decide(a, b, orders_of(call.comparison))) perform(Call{call.function});
}

}  // namespace burdiff::bur::vm
