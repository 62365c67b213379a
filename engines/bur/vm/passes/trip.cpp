#include "engines/bur/vm/passes/trip.h"

#include <cmath>

#include "engines/bur/vm/counted_loop.h"

namespace burdiff::bur::vm {

Trip::Trip(Survey& survey, Operand function, std::span<const Instruction> code, unsigned choices)
    : Walker(survey.program()), survey_(survey), choices_(choices) {
  const Instruction& self_call = program_.functions[function].body[survey.of(function).self_calls[0]];
  const bool descends = !code.empty() && &code.back() == &self_call;
  walk(descends ? code.first(code.size() - 1) : code);
  expect_empty_math_stack();
  if (!descends) return;
  ++effect.calls;
  if (const auto* call = std::get_if<CallIf>(&self_call.operation)) {
    const Term a = pop();
    const Term b = pop();
    again = Test{a, b, orders_of(call->comparison)};
  }
}

Term Trip::divide(const Term& a, const Term& b, bool reversed) {
  const Term& divisor = reversed ? b : a;
  Term quotient = reversed ? a : b;
  if (a.is_zero() || divisor.is_zero()) return refuse("it flips a coin outside a retry loop");
  if (divisors.empty()) dividend = quotient.origin();
  if (quotient.is_constant() || quotient.added || quotient.origin() != dividend ||
      quotient.divisions != divisors.size() || !divisor.is_untouched() ||
      divisors.size() == CountedLoop::kMostDivisors) {
    return refuse("it does more than divide one value by fixed ones");
  }
  assume({divisor, Term::constant(0), kAnyOrder & ~kEqual});
  divisors.push_back(divisor);
  ++quotient.divisions;
  return quotient;
}

bool Trip::decide(const Term& a, const Term& b, Orders orders) {
  if (const std::optional<Orders> order = known_order(a, b)) return (*order & orders) != 0;
  if (guesses == kMostGuesses) refuse("it has too many branches");
  if (refusal != nullptr) return false;
  const bool holds = (choices_ >> guesses++ & 1) != 0;
  assume({a, b, holds ? orders : kAnyOrder & ~orders});
  return holds;
}

void Trip::enter(Operand function) {
  const Survey::Entry& callee = survey_.of(function);
  needs_coins = needs_coins || callee.needs_coins;
  if (!callee.self_calls.empty() && callee.retry.refusal == nullptr) return apply(callee.retry);
  // An inner loop unrolls, with a path for each short length. When it runs longer, it skips its own trips.
  walk(program_.functions[function].body);
}

void Trip::assume(const Test& test) {
  const std::optional<Orders> order = known_order(test.a, test.b);
  const auto same = [&](const Test& known) {
    return known.a == test.a && known.b == test.b && known.orders == test.orders;
  };
  if (order && (*order & test.orders) == 0) refuse("a retry loop in it lacks its zero");
  if (!order && std::none_of(path.begin(), path.end(), same)) path.push_back(test);
}

void Trip::apply(const RetryProof& retry) {
  std::vector<Term> slots(retry.popped);
  for (Term& slot : slots) slot = pop();
  const auto resolve = [&](const Term& term) {
    if (term.is_constant()) return term;
    const Term origin =
        term.kind == Term::Kind::slot ? slots[term.name] : load(static_cast<Operand>(term.name));
    return term.added ? origin.plus(term.offset) : origin;
  };

  for (const Term& zero : retry.zeros) assume({resolve(zero), Term::constant(0), kEqual});
  const Term value = resolve(retry.value);
  if (value.divisions > 0) refuse("it adds to a quotient");
  if (!value.is_constant()) {
    sums.insert(sums.end(), {value, value.plus(retry.coin)});
  } else if (!(std::fabs(value.value()) < 0x1p53)) {
    refuse("it adds to a constant that coins cannot change");
  }
  beats.push_back({retry.coin > 0, retry.calls_per_miss});
  effect.calls += retry.calls;

  for (auto result = retry.results.rbegin(); result != retry.results.rend(); ++result) {
    if ((*result)[0] != (*result)[1]) refuse("its stack depends on how the coins fell");
    effect.stack.push_back(resolve((*result)[0]));
  }
  std::vector<Term> written;
  written.reserve(retry.writes.size());
  for (const auto& [variable, outcomes] : retry.writes) {
    const Term itself = Term::variable(variable);
    if (outcomes[0] == outcomes[1]) {
      written.push_back(resolve(outcomes[0]));
      continue;
    }
    // Whatever the variable may be copied from has to count as read.
    resolve(outcomes[1]);
    if (outcomes[0] != itself) resolve(outcomes[0]);
    const Term before = effect.variable(variable);
    const bool stale = outcomes[0] == itself && (before == itself || before.kind == Term::Kind::stale);
    written.push_back({stale ? Term::Kind::stale : Term::Kind::murky});
  }
  for (std::size_t i = 0; i < written.size(); ++i) store(retry.writes[i].variable, written[i]);
}

}  // namespace burdiff::bur::vm
