#include "engines/bur/c/lifting/values.h"

#include <cmath>

#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

Polynomial require_whole(Algebra& algebra, Trace& trace, const Value& value) {
  trace.require_defined(value.floor);
  trace.require(algebra.simplified({value.excess, Condition::Is::zero}));
  return value.floor;
}

void require_within(Trace& trace, const Polynomial& value, std::int64_t largest) {
  trace.require({largest - value});
  trace.require({value + largest});
}

/// A fraction that moves towards zero loses no digits. The step from 0.3 to -0.7 rounds, but cannot reach a
/// whole number, since no fraction here is nearer to one than 2^-53.
Value stepped(Algebra& algebra, Trace& trace, Value value, int offset) {
  value.floor = value.floor + offset;
  if (value.may_be_fraction() && offset != 0) {
    const Condition is_fraction = algebra.simplified({value.excess - 1});
    const Condition stays_one{offset < 0 ? value.floor + 1 : value.highest - value.floor};
    trace.require({is_fraction}, stays_one, trace.facts().with(is_fraction));
  }
  return value;
}

}  // namespace

Value value_of_literal(Algebra& algebra, double number) {
  const bool is_plain_zero = number == 0 && !std::signbit(number);
  if (!is_plain_zero && !(std::fabs(number) >= 0x1p-53 && std::fabs(number) <= 0x1p53))
    return {algebra.unknown()};
  const auto floor = static_cast<std::int64_t>(std::floor(number));
  return std::floor(number) == number ? Value{floor} : Value{floor, 1, floor};
}

Condition compare(Algebra& algebra, Trace& trace, Comparison comparison) {
  Value a = trace.pop();
  Value b = trace.pop();
  trace.require_defined(a.floor);
  trace.require_defined(b.floor);
  if (a.may_be_fraction() && b.may_be_fraction()) b = {require_whole(algebra, trace, b)};
  if (comparison == Comparison::less || comparison == Comparison::less_equal) std::swap(a, b);
  const Polynomial gap = a.floor - b.floor;
  if (comparison == Comparison::equal) {
    const Polynomial excess = a.excess + b.excess;
    return algebra.simplified({excess == 0 ? gap : gap * 2 + excess, Condition::Is::zero});
  }
  const bool strict = comparison == Comparison::greater || comparison == Comparison::less;
  return algebra.simplified({strict ? gap + a.excess - 1 : gap - b.excess});
}

/// Up to 2^53, rounding never carries a quotient onto or past a whole number, so its floor is the true one.
Value divide(Algebra& algebra, Trace& trace, bool reversed) {
  Polynomial divisor = require_whole(algebra, trace, trace.pop());
  Polynomial dividend = require_whole(algebra, trace, trace.pop());
  if (reversed) std::swap(dividend, divisor);
  trace.require(algebra.simplified({divisor - 1}));
  // The reversed division takes a coin if either operand is zero.
  trace.require(algebra.simplified({reversed ? dividend - 1 : dividend}));
  const Polynomial floor = algebra.quotient(dividend, divisor);
  const Polynomial excess = algebra.choice({algebra.remainder(dividend, divisor) - 1}, 1, 0, trace.facts());
  return excess == 0 ? Value{floor} : Value{floor, excess, floor};
}

bool is_scale(double number) {
  int exponent = 0;
  return number < 1 && number >= 0x1p-53 && std::frexp(number, &exponent) == 0.5;
}

Value divide_by_scale(Algebra& algebra, Trace& trace, double scale) {
  const Polynomial product =
      require_whole(algebra, trace, trace.pop()) * static_cast<std::int64_t>(1 / scale);
  require_within(trace, product, kLargestWhole);
  return {product};
}

void take_retry_loop(Algebra& algebra, Trace& trace, const Retry& retry) {
  for (const Place place : retry.assumptions.zero)
    trace.require({require_whole(algebra, trace, trace.get(place)), Condition::Is::zero});
  for (const auto& [place, reach] : retry.assumptions.stepped) {
    const Polynomial floor = trace.get(place).floor;
    trace.require_defined(floor);
    require_within(trace, floor, kLargestWhole - 1);
  }
  const Effect& effect = retry.effects.front();
  std::vector<std::pair<Place, Value>> results;
  for (const Place place : effect.written()) {
    const Term term = effect.at(place);
    if (!retry.settles(place)) {
      results.emplace_back(place, Value{algebra.unknown()});
    } else if (term.has_place()) {
      results.emplace_back(place, stepped(algebra, trace, trace.get(term.place), term.offset));
    } else {
      results.emplace_back(place, value_of_literal(algebra, term.value));
    }
  }
  for (const Area area : {Area::main, Area::math}) {
    const Effect::Stack& stack = effect.stacks[static_cast<int>(area)];
    for (std::uint32_t i = 0; i < stack.popped; ++i) trace.pop(area);
    for (std::size_t i = 0; i < stack.pushed.size(); ++i) trace.push(area, {});
  }
  for (auto& [place, value] : results) trace.set(place, std::move(value));
}

}  // namespace burdiff::bur::c
