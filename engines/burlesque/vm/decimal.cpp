#include "engines/burlesque/vm/decimal.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "engines/burlesque/vm/wide.h"

namespace burdiff::burlesque::vm {
namespace {

/// 0.digits times ten to the `point`.
struct Decimal {
  std::string digits;
  long point = 0;
};

/// The library's shortest digits may lie on a midpoint, and it breaks ties to even.
Decimal library_digits(double real) {
  std::array<char, 32> buffer{};
  std::to_chars(buffer.data(), &buffer.back(), real, std::chars_format::scientific);
  Decimal decimal{buffer.data()};
  const std::size_t mark = decimal.digits.find('e');
  decimal.point = std::strtol(&decimal.digits[mark + 1], nullptr, 10) + 1;
  decimal.digits.resize(mark);
  std::erase(decimal.digits, '.');
  return decimal;
}

/// Steele and White's way, for a normal or subnormal number. `point` must not be too small.
Decimal exact_digits(double real, long point) {
  constexpr int kLeastExponent = -1074;
  const int exponent = std::max(std::ilogb(real) - 52, kLeastExponent);
  const auto mantissa = static_cast<unsigned long>(std::ldexp(real, -exponent));
  const bool is_lopsided = mantissa == 1UL << 52 && exponent > kLeastExponent;
  // The number and its distances to the midpoints, each over `unit`.
  integer::Scratch rest(4 * mantissa), above(2), below(is_lopsided ? 1 : 2), unit(4), work;
  const auto scale = [&](unsigned long base, long power) {
    mpz_ui_pow_ui(work, base, std::abs(power));
    if (power < 0) return mpz_mul(unit, unit, work);
    for (const mpz_ptr part : std::array<mpz_ptr, 3>{rest, above, below}) mpz_mul(part, part, work);
  };
  scale(2, exponent);
  scale(10, -point);
  Decimal decimal{"", point};
  while (true) {
    scale(10, 1);
    mpz_tdiv_qr(work, rest, rest, unit);
    const auto digit = static_cast<char>('0' + mpz_get_ui(work));
    const bool may_round_down = mpz_cmp(rest, below) < 0;
    mpz_add(work, rest, above);
    const bool may_round_up = mpz_cmp(work, unit) > 0;
    if (may_round_down || may_round_up) {
      mpz_mul_2exp(work, rest, 1);
      const bool rounds_up = may_round_up && (!may_round_down || mpz_cmp(work, unit) >= 0);
      decimal.digits += static_cast<char>(digit + (rounds_up ? 1 : 0));
      return decimal;
    }
    if (digit == '0' && decimal.digits.empty()) {
      --decimal.point;
    } else {
      decimal.digits += digit;
    }
  }
}

}  // namespace

std::string decimal_of(double real) {
  if (std::isnan(real)) return "NaN";
  if (std::signbit(real)) return "-" + decimal_of(-real);
  if (std::isinf(real)) return "Infinity";
  Decimal decimal = library_digits(real);
  // A tie needs 16 digits, and only among whole numbers can a midpoint be the shorter.
  if (decimal.digits.size() > 15 || real >= 0x1p53) decimal = exact_digits(real, decimal.point + 1);
  std::string& digits = decimal.digits;
  if (decimal.point <= 0) return "0." + std::string(-decimal.point, '0') + digits;
  digits.resize(std::max<std::size_t>(digits.size(), decimal.point + 1), '0');
  return digits.insert(decimal.point, 1, '.');
}

}  // namespace burdiff::burlesque::vm
