#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "engines/bur/c/symbolic.h"

namespace burdiff::bur::c {

/// A polynomial with whole coefficients, in what some places held at the start. It can also be unknown, and
/// so is all that is made from it. A coefficient that overflows makes it unknown.
struct Polynomial {
  /// Sorted factors, and their coefficient, which is never zero.
  using Terms = std::map<std::vector<Place>, std::int64_t>;
  Terms terms;
  bool known = true;

  static Polynomial unknown() { return {.known = false}; }
  static Polynomial of(Place place) { return {.terms = {{{place}, 1}}}; }
  static Polynomial whole(std::int64_t number);
  /// Unknown unless the number is whole, and at most 2^53 in magnitude.
  static Polynomial of(double number);

  [[nodiscard]] std::optional<std::int64_t> constant() const;
  void add_places_to(std::set<Place>& places) const;
  /// With `value(place)` for each place.
  template <typename Value>
  [[nodiscard]] Polynomial with(const Value& value) const;

  bool operator==(const Polynomial&) const = default;
};

Polynomial operator+(Polynomial a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);
inline Polynomial operator+(Polynomial a, std::int64_t b) { return std::move(a) + Polynomial::whole(b); }
inline Polynomial operator-(const Polynomial& a) { return a * Polynomial::whole(-1); }
inline Polynomial operator-(Polynomial a, const Polynomial& b) { return std::move(a) + -b; }

template <typename Value>
Polynomial Polynomial::with(const Value& value) const {
  Polynomial sum{.known = known};
  for (const auto& [factors, coefficient] : terms) {
    Polynomial product = whole(coefficient);
    for (const Place place : factors) product = product * value(place);
    sum = std::move(sum) + product;
  }
  return sum;
}

}  // namespace burdiff::bur::c
