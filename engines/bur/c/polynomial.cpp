#include "engines/bur/c/polynomial.h"

#include <algorithm>
#include <cmath>

namespace burdiff::bur::c {
namespace {

constexpr std::size_t kMostFactors = 6;
constexpr std::size_t kMostTerms = 24;

/// False if the sum is too large to keep.
bool add_term(Polynomial& sum, const std::vector<Place>& factors, std::int64_t coefficient) {
  constexpr std::int64_t kLargest = std::int64_t{1} << 61;
  std::int64_t& total = sum.terms[factors];
  if (__builtin_add_overflow(total, coefficient, &total) || total > kLargest || total < -kLargest)
    return false;
  if (total == 0) sum.terms.erase(factors);
  return factors.size() <= kMostFactors && sum.terms.size() <= kMostTerms;
}

}  // namespace

Polynomial Polynomial::whole(std::int64_t number) {
  Polynomial result;
  if (number != 0) result.terms[{}] = number;
  return result;
}

Polynomial Polynomial::of(double number) {
  const bool is_whole = std::fabs(number) <= 0x1p53 && number == std::floor(number);
  return is_whole ? whole(static_cast<std::int64_t>(number)) : unknown();
}

std::optional<std::int64_t> Polynomial::constant() const {
  if (known && terms.empty()) return 0;
  if (terms.size() == 1 && terms.begin()->first.empty()) return terms.begin()->second;
  return std::nullopt;
}

void Polynomial::add_places_to(std::set<Place>& places) const {
  for (const auto& [factors, coefficient] : terms) places.insert(factors.begin(), factors.end());
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
  if (!a.known || !b.known) return Polynomial::unknown();
  for (const auto& [factors, coefficient] : b.terms) {
    if (!add_term(a, factors, coefficient)) return Polynomial::unknown();
  }
  return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (!a.known || !b.known) return Polynomial::unknown();
  Polynomial product;
  for (const auto& [left, x] : a.terms) {
    for (const auto& [right, y] : b.terms) {
      std::vector<Place> factors(left.size() + right.size());
      std::merge(left.begin(), left.end(), right.begin(), right.end(), factors.begin());
      std::int64_t coefficient = 0;
      if (__builtin_mul_overflow(x, y, &coefficient) || !add_term(product, factors, coefficient))
        return Polynomial::unknown();
    }
  }
  return product;
}

}  // namespace burdiff::bur::c
