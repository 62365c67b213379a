// Tells whether a condition follows from facts, by interval arithmetic and by subtracting facts from it.
#include <algorithm>
#include <cstdlib>

#include "engines/bur/c/lifting/algebra.h"

namespace burdiff::bur::c {
namespace {

bool is_endless(std::int64_t end) { return std::abs(end) >= Range::kEndless; }

/// An end that has grown too large is given up. It is never rounded inwards.
Range widened(std::int64_t low, std::int64_t high) {
  return {is_endless(low) ? -Range::kEndless : low, is_endless(high) ? Range::kEndless : high};
}

Range sum_of(Range a, Range b) {
  return widened(is_endless(a.low) || is_endless(b.low) ? -Range::kEndless : a.low + b.low,
                 is_endless(a.high) || is_endless(b.high) ? Range::kEndless : a.high + b.high);
}

Range product_of(Range a, Range b) {
  const auto times = [](std::int64_t x, std::int64_t y) {
    std::int64_t product = 0;
    if (!__builtin_mul_overflow(x, y, &product))
      return std::clamp(product, -Range::kEndless, Range::kEndless);
    return (x < 0) == (y < 0) ? Range::kEndless : -Range::kEndless;
  };
  const auto [low, high] =
      std::minmax({times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)});
  return widened(low, high);
}

Range quotient_of(Range a, Range b) {
  const std::int64_t least = std::max<std::int64_t>(b.low, 1);
  return {std::min<std::int64_t>(a.low, 0),
          is_endless(a.high) ? a.high : std::max<std::int64_t>(a.high, 0) / least};
}

Range overlap_of(Range a, Range b) { return {std::max(a.low, b.low), std::min(a.high, b.high)}; }

/// Whether subtracting the fact takes a term out of the value.
bool cancels_a_term(const Polynomial& value, const Polynomial& fact) {
  return value.terms().size() + fact.terms().size() <= Polynomial::kMostTerms &&
         std::any_of(fact.terms().begin(), fact.terms().end(), [&](const auto& term) {
           return term.first[0] != 0 && value.coefficient_of(term.first) == term.second;
         });
}

}  // namespace

void Facts::add(const Condition& condition) {
  if (condition.is == Condition::Is::defined) return;
  if (condition.is == Condition::Is::not_zero) return not_zero.push_back(condition.value);
  if (condition.is == Condition::Is::zero) add({-condition.value});
  const auto [atom, coefficient] = condition.value.only_atom();
  const std::int64_t offset = condition.value.constant_term();
  if (coefficient == 1) {
    ranges[atom].low = std::max(ranges[atom].low, -offset);
  } else if (coefficient == -1) {
    ranges[atom].high = std::min(ranges[atom].high, offset);
  } else {
    not_negative.push_back(condition.value);
  }
}

Facts Facts::with(const Condition& condition) const {
  Facts more = *this;
  more.add(condition);
  return more;
}

Range Algebra::range_of_new(const Atom& atom) const {
  const auto operand = [&](std::size_t i) { return range(atom.operands[i], {}); };
  switch (atom.kind) {
    case Atom::Kind::input:
    case Atom::Kind::result:
      return atom.cell.second == Part::excess ? Range{0, 1} : Range{-kLargestWhole, kLargestWhole};
    case Atom::Kind::positive_part: return {0, std::max<std::int64_t>(operand(0).high, 0)};
    case Atom::Kind::quotient: return quotient_of(operand(0), operand(1));
    case Atom::Kind::remainder: return {0, std::max<std::int64_t>(sum_of(operand(1), {-1, -1}).high, 0)};
    case Atom::Kind::binomial: return {.low = 0};
    case Atom::Kind::choice: {
      const Range yes = range(atom.operands[1], Facts().with(atom.test()));
      const Range no = range(atom.operands[2], Facts().with(atom.test().negated()));
      return {std::min(yes.low, no.low), std::max(yes.high, no.high)};
    }
    case Atom::Kind::whole:
    case Atom::Kind::bracket: return operand(0);
    case Atom::Kind::unknown:
    case Atom::Kind::loop: break;
  }
  return {};
}

Range Algebra::range_of(AtomId atom, const Facts& facts) const {
  constexpr int kGreatestHeightFollowed = 6;
  const Atom& details = (*this)[atom];
  Range known = details.range;
  if (const auto told = facts.ranges.find(atom); told != facts.ranges.end())
    known = overlap_of(known, told->second);
  if (details.kind != Atom::Kind::quotient || known.low >= 0 || details.height > kGreatestHeightFollowed)
    return known;
  // This must not ask is_not_negative, which may come back to this atom through a fact.
  const Polynomial& dividend = details.operands[0];
  const auto shows_it = [&](const Polynomial& fact) {
    return cancels_a_term(dividend, fact) && (dividend - fact).constant() >= 0;
  };
  if (range(dividend, facts).low >= 0 ||
      std::any_of(facts.not_negative.begin(), facts.not_negative.end(), shows_it))
    known.low = 0;
  return known;
}

Range Algebra::range(const Polynomial& value, const Facts& facts) const {
  Range sum{0, 0};
  for (const auto& [monomial, coefficient] : value.terms()) {
    Range term{coefficient, coefficient};
    for (const AtomId atom : monomial) {
      if (atom != 0) term = product_of(term, range_of(atom, facts));
    }
    sum = sum_of(sum, term);
  }
  return sum;
}

bool Algebra::is_not_negative(const Polynomial& value, const Facts& facts, int depth) const {
  if (range(value, facts).low >= 0) return true;
  if (depth == 0 || value.constant()) return false;
  // For b > 0, the quotient a / b is at least c exactly if a is at least c * b.
  constexpr std::int64_t kSmall = 16;
  if (const auto [only, coefficient] = value.only_atom(); coefficient == 1 &&
                                                          (*this)[only].kind == Atom::Kind::quotient &&
                                                          std::abs(value.constant_term()) < kSmall) {
    const std::vector<Polynomial>& operands = (*this)[only].operands;
    if (is_not_negative(operands[0] + operands[1] * value.constant_term(), facts, depth - 1)) return true;
  }
  // max(a, 0) is at least a.
  for (const auto& [monomial, coefficient] : value.terms()) {
    if (coefficient != 1 || monomial[0] == 0 || monomial[1] != 0) continue;
    const Atom& atom = (*this)[monomial[0]];
    if (atom.kind == Atom::Kind::positive_part && cancels_a_term(value, -atom.operands[0]) &&
        is_not_negative(value - Polynomial::of(monomial[0]) + atom.operands[0], facts, depth - 1))
      return true;
  }
  // A remainder is less than its divisor, and no greater than a dividend that is not negative.
  for (const auto& [monomial, coefficient] : value.terms()) {
    if (coefficient != -1 || monomial[0] == 0 || monomial[1] != 0 ||
        (*this)[monomial[0]].kind != Atom::Kind::remainder)
      continue;
    const Polynomial rest = value + Polynomial::of(monomial[0]);
    const std::vector<Polynomial>& operands = (*this)[monomial[0]].operands;
    if (rest == operands[1] || rest == operands[1] - 1) return true;
    if (rest == operands[0] && is_not_negative(rest, facts, depth - 1)) return true;
  }
  return std::any_of(facts.not_negative.begin(), facts.not_negative.end(), [&](const Polynomial& fact) {
    return cancels_a_term(value, fact) && is_not_negative(value - fact, facts, depth - 1);
  });
}

std::optional<bool> Algebra::decide(const Condition& condition, const Facts& facts) const {
  const Polynomial& value = condition.value;
  if (is_not_negative(-value - 1, facts)) return condition.is == Condition::Is::not_zero;
  if (condition.is == Condition::Is::not_negative)
    return is_not_negative(value, facts) ? std::optional(true) : std::nullopt;
  const auto is_this = [&](const Polynomial& fact) { return fact == value || fact == -value; };
  if (is_not_negative(value - 1, facts) || std::any_of(facts.not_zero.begin(), facts.not_zero.end(), is_this))
    return condition.is == Condition::Is::not_zero;
  if (is_not_negative(value, facts) && is_not_negative(-value, facts))
    return condition.is == Condition::Is::zero;
  return std::nullopt;
}

}  // namespace burdiff::bur::c
