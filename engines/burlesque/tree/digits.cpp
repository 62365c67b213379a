#include "engines/burlesque/tree/digits.h"

#include <gmpxx.h>

#include <cmath>

namespace burdiff::burlesque::tree {
namespace {

/// 0.DIGITS × 10^point.
struct Decimal {
  std::string digits;
  int point = 0;
};

mpz_class ten_to(int exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

/// Of a positive, finite number. In exact arithmetic, the number is `rest / unit`, and the midpoints lie
/// `below / unit` and `above / unit` away from it.
Decimal shortest(double number) {
  const int step = std::max(std::ilogb(number) - 52, -1074);
  const double whole = std::ldexp(number, -step);
  const mpz_class scale = mpz_class(1) << std::max(step, 0);
  mpz_class rest = 4 * mpz_class(whole) * scale;
  mpz_class unit = mpz_class(4) << std::max(-step, 0);
  mpz_class above = 2 * scale;
  mpz_class below = whole == 0x1p52 && step > -1074 ? scale : above;

  Decimal result{"", static_cast<int>(std::floor(std::log10(number))) - 1};
  unit *= ten_to(std::max(result.point, 0));
  for (mpz_class* each : {&rest, &above, &below}) *each *= ten_to(std::max(-result.point, 0));
  for (; rest + above > unit; ++result.point) unit *= 10;

  for (;;) {
    for (mpz_class* each : {&rest, &above, &below}) *each *= 10;
    const auto digit = static_cast<char>('0' + mpz_class(rest / unit).get_ui());
    rest %= unit;
    const bool may_stay = rest < below;
    const bool may_rise = rest + above > unit;
    const bool rises = may_rise && (!may_stay || 2 * rest >= unit);
    result.digits += static_cast<char>(rises ? digit + 1 : digit);
    if (may_stay || may_rise) return result;
  }
}

}  // namespace

std::string show_double(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::signbit(number)) return "-" + show_double(-number);
  if (std::isinf(number)) return "Infinity";
  if (number == 0) return "0.0";
  auto [digits, point] = shortest(number);
  if (point <= 0) return "0." + std::string(-point, '0') + digits;
  if (std::cmp_less_equal(digits.size(), point)) digits.resize(point + 1, '0');
  return digits.insert(point, ".");
}

std::string show_fixed(double number, std::size_t decimals) {
  if (!std::isfinite(number)) return show_double(number);
  if (std::signbit(number)) return "-" + show_fixed(-number, decimals);
  std::string text = "0" + show_double(number);
  const std::size_t point = text.find('.');
  const std::size_t kept = point + decimals;
  text.erase(point, 1);
  text.resize(std::max(text.size(), kept + 1), '0');
  const bool is_tie = text[kept] == '5' && text.find_first_not_of('0', kept + 1) == std::string::npos;
  bool carries = is_tie ? (text[kept - 1] - '0') % 2 == 1 : text[kept] >= '5';
  text.resize(kept);
  for (auto digit = text.rbegin(); carries; ++digit) {
    carries = *digit == '9';
    *digit = carries ? '0' : static_cast<char>(*digit + 1);
  }
  if (decimals > 0) text.insert(point, ".");
  return text.substr(text[0] == '0' ? 1 : 0);
}

}  // namespace burdiff::burlesque::tree
