#include "engines/bur/c/lifting/polynomial.h"

#include <algorithm>
#include <cstdlib>
#include <functional>

namespace burdiff::bur::c {
namespace {

constexpr Unliftable kTooLarge{"its arithmetic is too large to follow"};

std::size_t factor_count(const Monomial& monomial) {
  return std::find(monomial.begin(), monomial.end(), 0) - monomial.begin();
}

std::optional<Monomial> without_factors(const Monomial& whole, const Monomial& part) {
  const auto* whole_end = whole.begin() + factor_count(whole);
  const auto* part_end = part.begin() + factor_count(part);
  if (!std::includes(whole.begin(), whole_end, part.begin(), part_end, std::greater())) return std::nullopt;
  Monomial rest{};
  std::set_difference(whole.begin(), whole_end, part.begin(), part_end, rest.begin(), std::greater());
  return rest;
}

}  // namespace

Polynomial::Polynomial(Monomial monomial, std::int64_t coefficient) {
  if (coefficient > kLargestCoefficient || coefficient < -kLargestCoefficient) throw Unliftable(kTooLarge);
  if (coefficient != 0) terms_.emplace_back(monomial, coefficient);
}

std::int64_t Polynomial::coefficient_of(Monomial monomial) const {
  for (const auto& [each, coefficient] : terms_) {
    if (each == monomial) return coefficient;
  }
  return 0;
}

std::optional<std::int64_t> Polynomial::constant() const {
  if (terms_.empty()) return 0;
  if (terms_.back().first[0] == 0) return terms_.back().second;
  return std::nullopt;
}

std::pair<AtomId, std::int64_t> Polynomial::only_atom() const {
  if (terms_.size() != (constant_term() == 0 ? 1U : 2U) || terms_.back().first[1] != 0) return {0, 0};
  return {terms_.back().first[0], terms_.back().second};
}

std::vector<AtomId> Polynomial::atoms() const {
  std::vector<AtomId> atoms;
  for (const auto& [monomial, coefficient] : terms_) {
    for (const AtomId atom : monomial) {
      if (atom != 0 && std::find(atoms.begin(), atoms.end(), atom) == atoms.end()) atoms.push_back(atom);
    }
  }
  return atoms;
}

std::size_t Polynomial::degree() const {
  std::size_t highest = 0;
  for (const auto& [monomial, coefficient] : terms_) highest = std::max(highest, factor_count(monomial));
  return highest;
}

Polynomial Polynomial::plus(const Polynomial& other, int sign) const {
  Polynomial sum;
  sum.terms_.reserve(terms_.size() + other.terms_.size());
  auto mine = terms_.begin();
  for (const auto& [monomial, coefficient] : other.terms_) {
    while (mine != terms_.end() && mine->first < monomial) sum.terms_.push_back(*mine++);
    std::int64_t total = sign * coefficient;
    if (mine != terms_.end() && mine->first == monomial) total += (mine++)->second;
    if (std::abs(total) > kLargestCoefficient) throw Unliftable(kTooLarge);
    if (total != 0) sum.terms_.emplace_back(monomial, total);
  }
  sum.terms_.insert(sum.terms_.end(), mine, terms_.end());
  if (sum.terms_.size() > kMostTerms) throw Unliftable(kTooLarge);
  return sum;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (const auto& [left, x] : a.terms_) {
    for (const auto& [right, y] : b.terms_) {
      Monomial both{};
      std::int64_t coefficient = 0;
      if (factor_count(left) + factor_count(right) > both.size() ||
          __builtin_mul_overflow(x, y, &coefficient))
        throw Unliftable(kTooLarge);
      std::merge(left.begin(), left.begin() + factor_count(left), right.begin(),
                 right.begin() + factor_count(right), both.begin(), std::greater());
      product = product + Polynomial(both, coefficient);
    }
  }
  return product;
}

std::pair<Polynomial, Polynomial> Polynomial::divided_by(const Polynomial& divisor) const {
  if (divisor.terms_.empty()) return {0, *this};
  const auto& [leading, leading_coefficient] = divisor.terms_.back();
  Polynomial quotient;
  Polynomial remainder;
  for (Polynomial rest = *this; !rest.terms_.empty();) {
    const auto [monomial, coefficient] = rest.terms_.back();
    const std::optional<Monomial> factors = without_factors(monomial, leading);
    // The later tests leave a term in the remainder rather than make a product that is too large.
    std::int64_t product = 0;
    if (factors && coefficient % leading_coefficient == 0 &&
        factor_count(*factors) + divisor.degree() <= monomial.size() &&
        !__builtin_mul_overflow(coefficient / leading_coefficient, divisor.constant_term(), &product) &&
        product < kLargestCoefficient / 4 && product > -kLargestCoefficient / 4) {
      const Polynomial part(*factors, coefficient / leading_coefficient);
      quotient = quotient + part;
      rest = rest - part * divisor;
    } else {
      remainder = remainder + Polynomial(monomial, coefficient);
      rest.terms_.pop_back();
    }
  }
  return {quotient, remainder};
}

}  // namespace burdiff::bur::c
