// Conversions that built-ins of several topics need.
#pragma once

#include <cmath>

#include "engines/burlesque/tree/value.h"

namespace burdiff::burlesque::tree {

inline double bits_of(const Int& integer) {
  return static_cast<double>(mpz_sizeinbase(integer.get_mpz_t(), 2));
}

inline std::string digits_of(const Value& integer) { return Int(abs(integer.as<Int>())).get_str(); }

inline double to_double(const Value& number) {
  if (number.is<double>()) return number.as<double>();
  if (bits_of(number.as<Int>()) <= 53) return number.as<Int>().get_d();
  if (bits_of(number.as<Int>()) > 1100) return sgn(number.as<Int>()) * HUGE_VAL;
  // GMP's own conversion cuts off, and strtod rounds.
  return std::strtod(number.as<Int>().get_str().c_str(), nullptr);
}

inline Value whole_number(double number) {
  if (!std::isfinite(number)) refuse("NaN and the infinities have no Int near them");
  return {Int(number)};
}

/// A count below 0 acts as 0.
inline std::size_t clamped(const Int& count, std::size_t most = SIZE_MAX / 2) {
  if (count < 0) return 0;
  return count > most ? most : count.get_ui();
}

}  // namespace burdiff::burlesque::tree
