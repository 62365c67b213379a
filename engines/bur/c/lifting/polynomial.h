// Polynomials with whole coefficients. Their unknowns are the atoms of algebra.h.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace burdiff::bur::c {

/// Thrown to give up on a function. The reason is shown by --explain.
struct Unliftable {
  const char* why;
};

/// Atoms are numbered from 1.
using AtomId = std::uint16_t;

/// A product of atoms, with the highest number first and zeros at the end. All zeros stand for 1.
using Monomial = std::array<AtomId, 4>;

/// Arithmetic throws Unliftable if a result would be too large for emitted code to add up in 64 bits.
class Polynomial {
 public:
  using Terms = std::vector<std::pair<Monomial, std::int64_t>>;
  static constexpr std::size_t kMostTerms = 24;
  static constexpr std::int64_t kLargestCoefficient = std::int64_t{1} << 60;

  Polynomial() = default;
  Polynomial(std::int64_t number) : Polynomial(Monomial{}, number) {}  // NOLINT: formulas read better so
  Polynomial(Monomial monomial, std::int64_t coefficient);
  static Polynomial of(AtomId atom) { return {Monomial{atom}, 1}; }

  /// They are sorted, so a constant term comes first. No coefficient is zero.
  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] std::int64_t coefficient_of(Monomial monomial) const;
  [[nodiscard]] std::int64_t constant_term() const { return coefficient_of({}); }
  /// Its value, if it has no atoms.
  [[nodiscard]] std::optional<std::int64_t> constant() const;
  /// If it is `c * atom + d`, the atom and c. Otherwise both are zero.
  [[nodiscard]] std::pair<AtomId, std::int64_t> only_atom() const;
  [[nodiscard]] std::vector<AtomId> atoms() const;
  [[nodiscard]] std::size_t degree() const;

  /// Long division. It returns a quotient and a remainder.
  [[nodiscard]] std::pair<Polynomial, Polynomial> divided_by(const Polynomial& divisor) const;

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b) { return a.plus(b, 1); }
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b) { return a.plus(b, -1); }
  friend Polynomial operator-(const Polynomial& a) { return Polynomial().plus(a, -1); }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend bool operator==(const Polynomial& a, const Polynomial& b) { return a.terms_ == b.terms_; }
  friend bool operator<(const Polynomial& a, const Polynomial& b) { return a.terms_ < b.terms_; }

 private:
  [[nodiscard]] Polynomial plus(const Polynomial& other, int sign) const;

  Terms terms_;
};

}  // namespace burdiff::bur::c
