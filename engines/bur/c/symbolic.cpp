#include "engines/bur/c/symbolic.h"

#include <cmath>

#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

bool holds(Comparison comparison, double a, double b) {
  switch (comparison) {
    case Comparison::equal: return a == b;
    case Comparison::greater: return a > b;
    case Comparison::less: return a < b;
    case Comparison::greater_equal: return a >= b;
    case Comparison::less_equal: break;
  }
  return a <= b;
}

}  // namespace

void Executor::fail(const char* why) {
  if (failure == nullptr) failure = why;
}

Term Executor::pop(Area area) {
  Effect::Stack& stack = effect.stacks[static_cast<int>(area)];
  if (stack.pushed.empty()) return Term::entry_of({area, stack.popped++});
  const Term term = stack.pushed.back();
  stack.pushed.pop_back();
  return term;
}

/// The value of a term, if it is known. A place that is assumed to be zero gives 0, though it may hold -0.
std::optional<double> Executor::value_of(const Term& term) const {
  if (term.kind == Term::Kind::constant) return term.value;
  if (term.kind == Term::Kind::entry && assumptions.zero.contains(term.place)) return 0.0;
  return std::nullopt;
}

Term Executor::obscure(const Term& source) {
  if (source.has_place()) obscured.insert(source.place);
  return {.kind = Term::Kind::obscure};
}

Term Executor::shift(const Term& term, int direction) {
  if (const auto value = value_of(term)) return {.value = *value + direction};
  if (!term.has_place()) {
    fail("it steps a value that depends on a division or on the coins");
    return term;
  }
  const int offset = term.offset + direction;
  Reach& reach = assumptions.stepped[term.place];
  reach = {std::min(reach.low, offset), std::max(reach.high, offset)};
  return {.kind = Term::Kind::moved, .place = term.place, .offset = offset};
}

Term Executor::flip(const Term& term) {
  if (coins_ && next_coin_ < coins_->size()) return shift(term, (*coins_)[next_coin_++] ? 1 : -1);
  fail(coins_ ? "a level takes more than one coin, or either coin makes it recurse"
              : "it takes a coin outside a retry loop");
  return term;
}

Term Executor::divide(bool reversed) {
  const Term a = pop();
  const Term b = pop();
  if (value_of(a) == 0.0) return flip(b);
  // If `a` turns out to be zero too, the result is the same: zero plus a coin.
  if (reversed && value_of(b) == 0.0) return flip(a);
  if (!value_of(a) || (reversed && !value_of(b))) {
    fail("it divides by a value that may or may not be zero");
    return a;
  }
  if (b.kind != Term::Kind::constant) return obscure(b);
  const double quotient = reversed ? a.value / b.value : b.value / a.value;
  return std::isfinite(quotient) ? Term{.value = quotient} : obscure(b);
}

std::optional<bool> Executor::decide(Comparison comparison) {
  const Term a = pop();
  const Term b = pop();
  const auto a_value = value_of(a);
  const auto b_value = value_of(b);
  if (a_value && b_value) return holds(comparison, *a_value, *b_value);
  const bool same_counter =
      a.has_place() && b.has_place() && a.place == b.place && assumptions.stepped.contains(a.place);
  if (same_counter) return holds(comparison, a.offset, b.offset);
  if (turns == nullptr || a.kind == Term::Kind::obscure || b.kind == Term::Kind::obscure) return std::nullopt;
  return take_turn(comparison, a, b);
}

bool Executor::take_turn(Comparison comparison, Term a, Term b) {
  const bool is_equality = comparison == Comparison::equal;
  if (next_turn_ == turns->taken.size()) turns->taken.push_back({.choices = is_equality ? 3 : 2});
  const int choice = turns->taken[next_turn_++].choice;
  if (is_equality) {
    if (choice != 1) bounds.push_back({a, b, choice != 0});
    if (choice != 2) bounds.push_back({b, a, choice != 0});
    return choice == 0;
  }
  if (comparison == Comparison::greater || comparison == Comparison::greater_equal) std::swap(a, b);
  const bool strict = comparison == Comparison::greater || comparison == Comparison::less;
  bounds.push_back(choice == 0 ? Bound{a, b, strict} : Bound{b, a, !strict});
  return choice == 0;
}

bool Turns::advance() {
  while (!taken.empty() && ++taken.back().choice == taken.back().choices) taken.pop_back();
  return !taken.empty();
}

void Executor::take_retry(std::uint32_t function) {
  const Retry& retry = *plan_.routines[function].retry;
  const Effect& first = retry.effects.front();
  std::array<std::vector<Term>, 2> taken;
  for (const Area area : {Area::main, Area::math}) {
    const int side = static_cast<int>(area);
    while (taken[side].size() < first.stacks[side].popped) taken[side].push_back(pop(area));
  }
  const auto before = [&](Place place) {
    return place.area == Area::variables ? effect.at(place)
                                         : taken[static_cast<int>(place.area)][place.index];
  };
  for (const Place place : retry.assumptions.zero) {
    const Term term = before(place);
    if (term.kind == Term::Kind::entry) assumptions.zero.insert(term.place);
    if (value_of(term) != 0.0) fail("a retry loop's zero is not zero");
  }
  for (const auto& [place, reach] : retry.assumptions.stepped) {
    const Term stepped = shift(before(place), retry.up ? 1 : -1);
    if (std::abs(stepped.value) >= kLargestStepped) fail("it steps a number too large to change");
  }
  const auto translate = [&](const Term& term) {
    if (!term.has_place()) return term;
    return term.kind == Term::Kind::entry ? before(term.place) : shift(before(term.place), term.offset);
  };
  std::vector<std::pair<Place, Term>> results;
  for (const Place place : first.written()) {
    Term result = translate(first.at(place));
    if (!retry.settles(place)) {
      for (const Effect& each : retry.effects) result = obscure(translate(each.at(place)));
    }
    results.emplace_back(place, result);
  }
  // Backwards, since each stack was listed from its top.
  for (auto result = results.rbegin(); result != results.rend(); ++result) {
    if (result->first.area == Area::variables) {
      effect.variables[result->first.index] = result->second;
    } else {
      push(result->first.area, result->second);
    }
  }
  effect.calls += first.calls;
  steps.push_back({retry.up, retry.calls_per_wrong_coin});
}

void Executor::call(std::uint32_t function) {
  ++effect.calls;
  if (function == kInlined) return;
  if (!coins_ && plan_.routines[function].retry) return take_retry(function);
  if (depth_left_ == 0) return fail("its calls go too deep to follow");
  --depth_left_;
  run(function, 0, plan_.routines[function].body.size());
  ++depth_left_;
}

void Executor::execute(const Operation& operation) {
  if (const auto* literal = std::get_if<Push>(&operation)) {
    push(Area::main, {.value = literal->value});
  } else if (const auto* load = std::get_if<Load>(&operation)) {
    push(Area::main, effect.at({Area::variables, load->variable}));
  } else if (const auto* store = std::get_if<Store>(&operation)) {
    effect.variables[store->variable] = pop();
  } else if (const auto* division = std::get_if<Divide>(&operation)) {
    push(Area::math, divide(division->reversed));
  } else if (std::holds_alternative<Fetch>(operation)) {
    push(Area::main, pop(Area::math));
  } else if (const auto* plain = std::get_if<Call>(&operation)) {
    call(plain->function);
  } else if (const auto* conditional = std::get_if<CallIf>(&operation)) {
    const std::optional<bool> taken = decide(conditional->comparison);
    if (!taken) fail("it holds another loop or conditional call that depends on the data");
    if (taken == true) call(conditional->function);
  } else {
    fail("it prints");
  }
}

void Executor::run(std::uint32_t function, std::size_t first, std::size_t last) {
  for (std::size_t at = first; at < last && failure == nullptr; ++at) {
    if (--instructions_left_ < 0) return fail("it is too long to follow");
    execute(plan_.routines[function].body[at].operation);
  }
}

}  // namespace burdiff::bur::c
