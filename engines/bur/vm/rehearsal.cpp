#include "engines/bur/vm/rehearsal.h"

#include <bit>
#include <cmath>

#include "engines/bur/vm/passes/walker.h"

namespace burdiff::bur::vm {
namespace {

constexpr Wide kExactBelow = Wide{1} << 53;

}  // namespace

Rehearsal::Value Rehearsal::constant(double number) {
  const bool is_whole =
      std::fabs(number) < 0x1p53 && number == std::trunc(number) && !(number == 0 && std::signbit(number));
  return {number, is_whole ? std::optional<Polynomial>(static_cast<Wide>(number)) : std::nullopt};
}

Rehearsal::Value Rehearsal::read(Place place) {
  if (outer_ == nullptr && place.on_stack && place.index >= stage_.stack.size()) throw NoClosedForm{};
  Value start = outer_ != nullptr ? outer_->at(place)
                                  : constant(place.on_stack ? stage_.stack.below_top(place.index)
                                                            : stage_.cells[place.index]);
  const auto symbol = static_cast<Symbol>(stage_.values.size());
  if (start.form) {
    start.form = Polynomial::of(symbol);
    stage_.values.push_back(static_cast<Wide>(start.now));
  }
  readings_.push_back({place, start, symbol});
  return start;
}

Rehearsal::Value& Rehearsal::at(Place place) {
  if (!place.on_stack) {
    const auto known = variables_.find(place.index);
    return known != variables_.end() ? known->second : variables_[place.index] = read(place);
  }
  while (stack_.size() <= place.index) stack_.insert(stack_.begin(), read({true, borrowed_++}));
  return stack_[stack_.size() - 1 - place.index];
}

Rehearsal::Value Rehearsal::pop() {
  Value top = std::move(at({true, 0}));
  stack_.pop_back();
  return top;
}

void Rehearsal::require(Polynomial value, Orders orders) {
  if (!value.constant()) conditions.insert({std::move(value), orders});
}

void Rehearsal::pin(const Value& value) {
  if (value.form) require(*value.form - static_cast<Wide>(value.now), kEqual);
}

bool Rehearsal::is_met(const Condition& condition) const {
  return (order_to_zero(condition.value.at(stage_.values)) & condition.orders) != 0;
}

void Rehearsal::fix_stride(Counter& counter) {
  const Wide now = counter.stride.at(stage_.values);
  require(counter.stride - now, kEqual);
  counter.stride = now;
}

/// Pops two values. `needed` becomes what keeps the result the same, unless it cannot change.
bool Rehearsal::compare(Comparison comparison, std::optional<Condition>& needed) {
  Value a = pop();
  Value b = pop();
  const Orders order = order_of(a.now, b.now);
  const bool holds = (order & orders_of(comparison)) != 0;
  Orders alike = (holds ? orders_of(comparison) : ~orders_of(comparison)) & (kLess | kEqual | kGreater);
  if (alike == (kLess | kGreater)) alike = order;
  for (Value* side : {&a, &b}) {
    if (side->form) continue;
    if (!(std::fabs(side->now) < 0x1p53)) {
      // Only the sign of such a bound matters, unless a counter can just reach it.
      if (std::fabs(side->now) == 0x1p53) side->form = static_cast<Wide>(side->now);
      if (!side->form) return holds;
    } else if (side->now == 0) {
      side->form = 0;
    } else {
      // A fraction stands for the nearest whole number on the other value's side of it.
      side->form =
          static_cast<Wide>((order == kLess) == (side == &a) ? std::ceil(side->now) : std::floor(side->now));
      if (!a.form || !b.form) return holds;
      alike = order | kEqual;
    }
  }
  needed = Condition{*a.form - *b.form, alike};
  return holds;
}

bool Rehearsal::takes(const Instruction& call) {
  const auto* conditional = std::get_if<CallIf>(&call.operation);
  if (conditional == nullptr) return true;
  std::optional<Condition> needed;
  const bool holds = compare(conditional->comparison, needed);
  if (needed) require(std::move(needed->value), needed->orders);
  return holds;
}

Rehearsal::Value Rehearsal::step(const Value& value, int coin) {
  if ((!value.form && value.now != 0) || !(std::fabs(value.now) < 0x1p53)) throw NoClosedForm{};
  const Polynomial form = value.form.value_or(0);
  require(form - kExactBelow, kLess);
  require(form + kExactBelow, kGreater);
  return {value.now + coin, form + coin};
}

void Rehearsal::divide(bool reversed) {
  const Value a = pop();
  const Value b = pop();
  if (a.now == 0 || (reversed && b.now == 0)) throw NoClosedForm{};
  pin(a);
  if (!reversed && a.now == 1) return math_.push_back(b);
  pin(b);
  math_.push_back(constant(reversed ? a.now / b.now : b.now / a.now));
}

void Rehearsal::walk(std::span<const Instruction> code) {
  for (const Instruction& instruction : code) {
    const Operation& operation = instruction.operation;
    if (--stage_.budget < 0) throw NoClosedForm{};
    if (const auto* push = std::get_if<Push>(&operation)) {
      stack_.push_back(constant(push->value));
    } else if (const auto* load = std::get_if<Load>(&operation)) {
      stack_.push_back(Value(at({false, load->variable})));
    } else if (const auto* store = std::get_if<Store>(&operation)) {
      variables_.insert_or_assign(store->variable, pop());
    } else if (const auto* division = std::get_if<Divide>(&operation)) {
      divide(division->reversed);
    } else if (const auto* plain = std::get_if<Call>(&operation)) {
      call(plain->function);
    } else if (const auto* conditional = std::get_if<CallIf>(&operation)) {
      if (takes(instruction)) call(conditional->function);
    } else if (std::holds_alternative<Fetch>(operation) && !math_.empty()) {
      stack_.push_back(std::move(math_.back()));
      math_.pop_back();
    } else {
      throw NoClosedForm{};
    }
  }
}

void Rehearsal::call(Operand function) {
  constexpr int kCostOfACall = 12;  // It bounds the depth of our own stack.
  stage_.budget -= kCostOfACall;
  const Survey::Entry& callee = stage_.survey.of(function);
  const std::span body(stage_.survey.program().functions[function].body);
  if (callee.self_calls.empty()) {
    walk(body);
  } else if (callee.retry.refusal == nullptr && !callee.needs_coins) {
    retry(callee.retry);
  } else if (callee.self_calls.size() == 1) {
    loop(body, callee.self_calls[0]);
  } else {
    throw NoClosedForm{};
  }
  stage_.budget += kCostOfACall;
}

void Rehearsal::retry(const RetryProof& proof) {
  std::vector<Value> slots(proof.popped);
  for (Value& slot : slots) slot = pop();
  const auto resolve = [&](const Term& term) {
    if (term.is_constant()) return constant(term.value());
    const Value origin = term.kind == Term::Kind::slot ? slots[term.name] : at({false, term.name});
    return term.added ? step(origin, term.offset) : origin;
  };
  for (const Term& term : proof.zeros) {
    const Value zero = resolve(term);
    if (zero.now != 0) throw NoClosedForm{};
    pin(zero);
  }
  step(resolve(proof.value), proof.coin);
  std::vector<std::pair<Operand, Value>> written;
  for (const auto& [variable, outcomes] : proof.writes) {
    if (outcomes[0] == outcomes[1]) written.emplace_back(variable, resolve(outcomes[0]));
  }
  for (auto result = proof.results.rbegin(); result != proof.results.rend(); ++result)
    stack_.push_back(resolve((*result)[0]));
  for (auto& [variable, value] : written) variables_[variable] = std::move(value);
}

void Rehearsal::loop(std::span<const Instruction> body, std::size_t site) {
  Polynomial levels = 1;
  for (;; levels = levels + 1) {
    if (const auto trips = multiply({body.first(site), &body[site]}, std::nullopt))
      levels = levels + *trips - 1;
    walk(body.first(site));
    if (!takes(body[site])) break;
  }
  const std::span back = body.subspan(site + 1);
  if (back.empty()) return;
  if (multiply({back}, levels)) return walk(back);
  const Wide count = levels.at(stage_.values);
  require(levels - count, kEqual);
  for (Wide level = 0; level < count; ++level) walk(back);
}

/// For how many trips a condition holds that is `first` now, and gains `change` with each.
std::optional<Polynomial> Rehearsal::trips_until(const Condition& first, const Polynomial& change,
                                                 std::vector<Condition>& needed) {
  const int sign = (first.orders & kGreater) != 0 ? 1 : -1;
  const Polynomial room = first.value * sign + ((first.orders & kEqual) != 0 ? 1 : 0);
  const Polynomial pace = change * -sign;
  const Wide pace_now = pace.at(stage_.values);
  if (first.orders == kEqual || pace_now <= 0) return std::nullopt;
  if (pace_now == 1) {
    needed.push_back({pace - 1, kEqual});
    return room;
  }
  // A quotient is no polynomial, so it has to stay what it is.
  const Wide trips = (room.at(stage_.values) + pace_now - 1) / pace_now;
  needed.push_back({room - pace * (trips - 1), kGreater});
  needed.push_back({room - pace * trips, kLess | kEqual});
  return trips;
}

/// Makes all but the last of `trips` trips at once; by default, of those that call themselves. The last is
/// left to the caller, and sets every variable that is no counter. Returns the trips, or nothing if it has
/// made none.
std::optional<Polynomial> Rehearsal::multiply(const Lap& lap, std::optional<Polynomial> trips) {
  Rehearsal inner(stage_, this);
  if (!inner.play(lap)) return std::nullopt;
  std::set<Symbol> moving;
  const auto degree_in_trips = [&](const Polynomial& value) {
    return value.degree([&](Symbol symbol) { return moving.contains(symbol) ? 1 : 0; });
  };
  for (const Counter& counter : inner.counters) {
    if (counter.stride != 0) moving.insert(counter.symbol);
  }
  for (Counter& counter : inner.counters) {
    if (degree_in_trips(counter.stride) > 0) inner.fix_stride(counter);
  }
  std::map<Symbol, Polynomial> first;
  for (const Counter& counter : inner.counters) first[counter.symbol] = *at(counter.place).form;
  const auto after = [&](const Polynomial& count) {
    std::map<Symbol, Polynomial> later;
    for (const Counter& counter : inner.counters)
      later[counter.symbol] = first[counter.symbol] + count * counter.stride.with(first);
    return later;
  };

  std::vector<Condition> needed;
  if (!trips && inner.again && degree_in_trips(inner.again->value) == 1) {
    const Polynomial now = inner.again->value.with(first);
    trips = trips_until({now, inner.again->orders}, inner.again->value.with(after(1)) - now, needed);
  }
  if (!trips) return std::nullopt;
  needed.push_back({*trips, kGreater});
  // What is linear, and holds on the first trip and the last, holds between them.
  std::map<Symbol, Polynomial> last = after(*trips - 1);
  for (const auto& [value, orders] : inner.conditions) {
    if (degree_in_trips(value) > 1) return std::nullopt;
    needed.push_back({value.with(first), orders});
    needed.push_back({value.with(last), orders});
  }
  if (!std::all_of(needed.begin(), needed.end(), [this](const Condition& each) { return is_met(each); }))
    return std::nullopt;
  for (Condition& condition : needed) require(std::move(condition.value), condition.orders);
  for (const Counter& counter : inner.counters) {
    const Polynomial& form = last[counter.symbol];
    at(counter.place) = {static_cast<double>(form.at(stage_.values)), form};
  }
  return trips;
}

bool Rehearsal::play(const Lap& lap) {
  walk(lap.code);
  const auto* conditional =
      lap.self_call != nullptr ? std::get_if<CallIf>(&lap.self_call->operation) : nullptr;
  if (conditional != nullptr && !compare(conditional->comparison, again)) return false;
  if (stack_.size() != borrowed_ || !math_.empty()) return false;
  for (const auto& [place, start, symbol] : readings_) {
    const Value& end = at(place);
    if (start.form && end.form) {
      counters.push_back({place, symbol, *end.form - *start.form});
    } else if (start.form || end.form ||
               std::bit_cast<std::uint64_t>(start.now) != std::bit_cast<std::uint64_t>(end.now)) {
      return false;
    }
  }
  return true;
}

}  // namespace burdiff::bur::vm
