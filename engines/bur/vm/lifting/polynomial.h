// Polynomials with whole coefficients. Their unknowns are atoms, whose meanings algebra.h keeps.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace burdiff::bur::vm {

/// Never 0. An odd atom is an indicator: it is 0 or 1, and so equals its own square.
using Atom = std::uint16_t;

inline bool is_indicator(Atom atom) { return atom % 2 == 1; }

/// A product of up to four atoms, packed with the greatest in the highest bits. 0 is the empty product.
/// Comparing two as numbers orders them as long division needs.
using Monomial = std::uint64_t;

inline Monomial monomial_of(Atom atom) { return Monomial{atom} << 48; }
inline Atom first_atom(Monomial monomial) { return static_cast<Atom>(monomial >> 48); }
inline Monomial other_atoms(Monomial monomial) { return monomial << 16; }

class Polynomial {
 public:
  struct Term {
    Monomial monomial = 0;
    std::int64_t factor = 0;
    bool operator==(const Term&) const = default;
  };

  Polynomial(std::int64_t constant = 0);  // NOLINT(google-explicit-constructor): a number is a polynomial
  static Polynomial of(Term term);
  static Polynomial of_atom(Atom atom) { return of({monomial_of(atom), 1}); }
  /// What arithmetic gives when its result has too many terms, too high a degree or too large a coefficient.
  /// Any arithmetic on it gives it again.
  static Polynomial unknown();

  /// The greatest monomial first, and so the constant last. No factor is 0.
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  [[nodiscard]] bool is_unknown() const { return is_unknown_; }
  [[nodiscard]] bool is_constant() const {
    return !is_unknown_ && (terms_.empty() || terms_[0].monomial == 0);
  }
  [[nodiscard]] std::int64_t constant() const {
    return terms_.empty() || terms_.back().monomial != 0 ? 0 : terms_.back().factor;
  }
  [[nodiscard]] Polynomial without_constant() const;
  /// The atom, if it is just that.
  [[nodiscard]] std::optional<Atom> as_atom() const;
  /// 0 if it has none.
  [[nodiscard]] Atom greatest_atom() const {
    return terms_.empty() ? Atom{0} : first_atom(terms_[0].monomial);
  }
  [[nodiscard]] std::int64_t factor_of(Monomial monomial) const;

  /// Calls `visit` for each atom of each term.
  template <typename Visit>
  void for_each_atom(const Visit& visit) const {
    for (const Term& term : terms_) {
      for (Monomial rest = term.monomial; rest != 0; rest = other_atoms(rest)) visit(first_atom(rest));
    }
  }

  /// Whether it is `divisor` times some polynomial.
  [[nodiscard]] bool is_multiple_of(const Polynomial& divisor) const;

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b) { return sum(a, b, 1); }
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b) { return sum(a, b, -1); }
  friend Polynomial operator-(const Polynomial& a) { return sum({}, a, -1); }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  bool operator==(const Polynomial&) const = default;

 private:
  /// a + b * times
  static Polynomial sum(const Polynomial& a, const Polynomial& b, std::int64_t times);

  std::vector<Term> terms_;
  bool is_unknown_ = false;
};

}  // namespace burdiff::bur::vm
