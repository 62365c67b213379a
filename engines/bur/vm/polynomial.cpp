#include "engines/bur/vm/polynomial.h"

#include <algorithm>
#include <cmath>

namespace burdiff::bur::vm {
namespace {

Wide checked_product(Wide a, Wide b) {
  if (const std::optional<Wide> product = product_of(a, b)) return *product;
  throw NoClosedForm{};
}

}  // namespace

std::optional<Wide> product_of(Wide a, Wide b) {
  if (std::fabs(static_cast<double>(a) * static_cast<double>(b)) > 0x1p116) return std::nullopt;
  return a * b;
}

Polynomial::Polynomial(Wide constant) { add({}, constant); }

Polynomial Polynomial::of(Symbol symbol) {
  Polynomial result;
  result.add({symbol}, 1);
  return result;
}

void Polynomial::add(const Powers& powers, Wide coefficient) {
  constexpr std::size_t kMostTerms = 64;
  if (coefficient != 0 && (terms_[powers] += checked_product(coefficient, 1)) == 0) terms_.erase(powers);
  if (terms_.size() > kMostTerms) throw NoClosedForm{};
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
  for (const auto& [powers, coefficient] : b.terms_) a.add(powers, coefficient);
  return a;
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  Polynomial difference = a;
  for (const auto& [powers, coefficient] : b.terms_) difference.add(powers, -coefficient);
  return difference;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (const auto& [left, x] : a.terms_) {
    for (const auto& [right, y] : b.terms_) {
      Polynomial::Powers powers(left.size() + right.size());
      std::merge(left.begin(), left.end(), right.begin(), right.end(), powers.begin());
      product.add(powers, checked_product(x, y));
    }
  }
  return product;
}

std::optional<Wide> Polynomial::constant() const {
  if (terms_.empty()) return 0;
  return terms_.size() == 1 && terms_.begin()->first.empty() ? std::optional(terms_.begin()->second)
                                                             : std::nullopt;
}

Wide Polynomial::at(std::span<const Wide> values) const {
  Wide sum = 0;
  for (const auto& [powers, coefficient] : terms_) {
    Wide term = coefficient;
    for (const Symbol symbol : powers) term = checked_product(term, values[symbol]);
    sum += term;
  }
  return sum;
}

Polynomial Polynomial::with(const std::map<Symbol, Polynomial>& meanings) const {
  Polynomial sum;
  for (const auto& [powers, coefficient] : terms_) {
    Polynomial term = coefficient;
    for (const Symbol symbol : powers) {
      const auto meaning = meanings.find(symbol);
      term = term * (meaning == meanings.end() ? of(symbol) : meaning->second);
    }
    sum = std::move(sum) + term;
  }
  return sum;
}

int Polynomial::degree(const std::function<int(Symbol)>& weight) const {
  int highest = 0;
  for (const auto& [powers, coefficient] : terms_) {
    int total = 0;
    for (const Symbol symbol : powers) total += weight(symbol);
    highest = std::max(highest, total);
  }
  return highest;
}

}  // namespace burdiff::bur::vm
