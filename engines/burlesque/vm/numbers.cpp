#include "engines/burlesque/vm/numbers.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

namespace burdiff::burlesque::vm::numbers {
namespace {

/// The powers of ten that a Double holds exactly.
constexpr auto kExactPowers = [] {
  std::array<double, 23> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

double nearest_power_of_ten(std::size_t exponent) {
  if (exponent < kExactPowers.size()) return kExactPowers[exponent];
  return std::strtod(("1e" + std::to_string(exponent)).c_str(), nullptr);
}

std::string digits_of(const Value& a) {
  std::string digits = integer::to_decimal(a);
  if (digits.front() == '-') digits.erase(0, 1);
  return digits;
}

}  // namespace

void real_power(Budget& /*budget*/, Value& a, Value& b) { a = Value::of_real(std::pow(a.real(), b.real())); }

void round_to_decimals(Budget& /*budget*/, Value& a, Value& b) {
  constexpr std::size_t kInfinitePower = 309;
  if (integer::sign(b) < 0) bad_arguments("the number of decimals is negative");
  const double scale = nearest_power_of_ten(integer::count(b, kInfinitePower));
  const double scaled = a.real() * scale;
  if (!std::isfinite(scaled)) return;
  const double rounded = std::nearbyint(scaled);
  a = Value::of_real(rounded == 0 ? 0.0 : rounded / scale);
}

void as_real(Budget& /*budget*/, Value& a) { a = Value::of_real(real_of(a)); }

void round_down(Budget& budget, Value& a) { a = integer::from_real(budget, std::floor(a.real())); }

void round_up(Budget& budget, Value& a) { a = integer::from_real(budget, std::ceil(a.real())); }

void is_zero(Budget& /*budget*/, Value& a) { a = Value::of_truth(integer::sign(a) == 0); }

void count_digits(Budget& /*budget*/, Value& a) { a = Value::of_small(std::ssize(digits_of(a))); }

void reverse_digits(Budget& budget, Value& a) {
  std::string digits = digits_of(a);
  std::reverse(digits.begin(), digits.end());
  a = integer::from_decimal(budget, digits);
}

void greatest_digit(Budget& /*budget*/, Value& a) {
  a = Value::of_small(std::ranges::max(digits_of(a)) - '0');
}

void least_digit(Budget& /*budget*/, Value& a) {
  if (integer::sign(a) < 0) bad_arguments("a negative Int has no least digit");
  a = Value::of_small(std::ranges::min(digits_of(a)) - '0');
}

}  // namespace burdiff::burlesque::vm::numbers
