#include "engines/bur/vm/lifting/polynomial.h"

#include <algorithm>

namespace burdiff::bur::vm {
namespace {

constexpr std::size_t kMostTerms = 40;
/// It leaves room to add or negate a coefficient without overflow.
constexpr std::int64_t kLargestFactor = std::int64_t{1} << 61;

bool fits(std::int64_t factor) { return factor >= -kLargestFactor && factor <= kLargestFactor; }

std::optional<Monomial> product_of(Monomial a, Monomial b) {
  Monomial product = 0;
  for (int shift = 48; a != 0 || b != 0; shift -= 16) {
    if (shift < 0) return std::nullopt;
    if (first_atom(a) < first_atom(b)) std::swap(a, b);
    if (first_atom(a) == first_atom(b) && is_indicator(first_atom(a))) b = other_atoms(b);
    product |= Monomial{first_atom(a)} << shift;
    a = other_atoms(a);
  }
  return product;
}

std::optional<Monomial> quotient_of(Monomial a, Monomial b) {
  Monomial quotient = 0;
  for (int shift = 48; a != 0; a = other_atoms(a)) {
    if (first_atom(a) == first_atom(b)) {
      b = other_atoms(b);
    } else {
      quotient |= Monomial{first_atom(a)} << shift;
      shift -= 16;
    }
  }
  return b == 0 ? std::optional(quotient) : std::nullopt;
}

}  // namespace

Polynomial::Polynomial(std::int64_t constant) {
  if (constant != 0) terms_.push_back({0, constant});
}

Polynomial Polynomial::of(Term term) {
  Polynomial result;
  if (term.factor != 0) result.terms_.push_back(term);
  return result;
}

Polynomial Polynomial::unknown() {
  Polynomial result;
  result.is_unknown_ = true;
  return result;
}

Polynomial Polynomial::without_constant() const {
  Polynomial result = *this;
  if (constant() != 0) result.terms_.pop_back();
  return result;
}

std::optional<Atom> Polynomial::as_atom() const {
  if (terms_.size() != 1 || terms_[0].factor != 1 || terms_[0].monomial == 0 ||
      other_atoms(terms_[0].monomial) != 0)
    return std::nullopt;
  return greatest_atom();
}

std::int64_t Polynomial::factor_of(Monomial monomial) const {
  const auto found = std::ranges::find(terms_, monomial, &Term::monomial);
  return found == terms_.end() ? 0 : found->factor;
}

bool Polynomial::is_multiple_of(const Polynomial& divisor) const {
  if (divisor.terms_.empty()) return false;
  const Term& lead = divisor.terms_[0];
  Polynomial rest = *this;
  for (std::size_t steps = 0; !rest.terms_.empty(); ++steps) {
    const std::optional<Monomial> monomial = quotient_of(rest.terms_[0].monomial, lead.monomial);
    if (steps == kMostTerms || !monomial || rest.terms_[0].factor % lead.factor != 0) return false;
    rest = rest - divisor * of({*monomial, rest.terms_[0].factor / lead.factor});
  }
  return !rest.is_unknown_;
}

Polynomial Polynomial::sum(const Polynomial& a, const Polynomial& b, std::int64_t times) {
  if (a.is_unknown_ || b.is_unknown_) return unknown();
  Polynomial result;
  result.terms_.reserve(a.terms_.size() + b.terms_.size());
  auto mine = a.terms_.begin();
  for (Term term : b.terms_) {
    for (; mine != a.terms_.end() && mine->monomial > term.monomial; ++mine) result.terms_.push_back(*mine);
    if (__builtin_mul_overflow(term.factor, times, &term.factor) || !fits(term.factor)) return unknown();
    if (mine != a.terms_.end() && mine->monomial == term.monomial) term.factor += mine++->factor;
    if (!fits(term.factor)) return unknown();
    if (term.factor != 0) result.terms_.push_back(term);
  }
  result.terms_.insert(result.terms_.end(), mine, a.terms_.end());
  if (result.terms_.size() > kMostTerms) return unknown();
  return result;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.is_constant()) return Polynomial::sum({}, b, a.constant());
  if (b.is_constant()) return Polynomial::sum({}, a, b.constant());
  if (a.is_unknown_ || b.is_unknown_) return Polynomial::unknown();
  Polynomial product;
  for (const Polynomial::Term& x : a.terms_) {
    for (const Polynomial::Term& y : b.terms_) {
      const std::optional<Monomial> monomial = product_of(x.monomial, y.monomial);
      if (!monomial) return Polynomial::unknown();
      product = Polynomial::sum(product, Polynomial::of({*monomial, x.factor}), y.factor);
    }
  }
  return product;
}

}  // namespace burdiff::bur::vm
