// Polynomials with whole coefficients, in the values that a trip of a loop starts with.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

namespace burdiff::bur::vm {

using Wide = __int128_t;
using Symbol = std::uint32_t;

/// Thrown where a loop turns out to have no closed form, or its numbers outgrow a Wide.
struct NoClosedForm {};

/// Nothing if it is too large to be added to safely.
std::optional<Wide> product_of(Wide a, Wide b);

class Polynomial {
 public:
  Polynomial(Wide constant = 0);
  static Polynomial of(Symbol symbol);

  friend Polynomial operator+(Polynomial a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  auto operator<=>(const Polynomial&) const = default;  // NOLINT(modernize-use-nullptr)

  [[nodiscard]] std::optional<Wide> constant() const;
  /// `values` is by symbol.
  [[nodiscard]] Wide at(std::span<const Wide> values) const;
  /// A symbol that is not named stays.
  [[nodiscard]] Polynomial with(const std::map<Symbol, Polynomial>& meanings) const;
  /// Its degree, if each symbol is itself a polynomial of the degree that `weight` gives.
  [[nodiscard]] int degree(const std::function<int(Symbol)>& weight) const;

 private:
  /// The symbols of a term, in order, each as often as its power.
  using Powers = std::vector<Symbol>;
  void add(const Powers& powers, Wide coefficient);

  std::map<Powers, Wide> terms_;  ///< No coefficient is 0.
};

}  // namespace burdiff::bur::vm
