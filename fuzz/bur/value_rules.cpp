#include "fuzz/bur/value_rules.h"

#include <cfloat>
#include <charconv>
#include <cmath>

namespace burdiff::bur {
namespace {

bool is_minus_zero(double value) { return value == 0 && std::signbit(value); }

bool is_large(double value) { return std::isfinite(value) && std::abs(value) >= 0x1p31; }

std::ptrdiff_t significant_digits(double value) {
  std::array<char, 32> text{};
  char* end = std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr;
  return std::count_if(text.begin(), std::find(text.begin(), end, 'e'),
                       [](char c) { return c >= '0' && c <= '9'; });
}

void mark_number(Marks& marks, double value) {
  const double size = std::abs(value);
  marks.use<"print/number/not-finite/nan">(std::isnan(value));
  marks.use<"print/number/not-finite/infinity">(std::isinf(value));
  marks.use<"print/number/not-finite/infinity/negative">(std::isinf(value) && value < 0);
  if (!std::isfinite(value)) return;
  const bool in_full = size == 0 || (size >= 1e-6 && size < 1e21);
  const std::ptrdiff_t digits = significant_digits(size);
  marks.use<"print/number/whole">(in_full && !has_fraction(value));
  marks.use<"print/number/whole/zero">(value == 0);
  marks.use<"print/number/minus-zero">(is_minus_zero(value));
  marks.use<"print/number/negative">(value < 0);
  marks.use<"print/number/fraction">(has_fraction(value));
  marks.use<"print/number/rounded-fraction">(has_fraction(value * 1024) && has_fraction(value));
  marks.use<"print/number/over-6-digits">(digits > 6);
  marks.use<"print/number/over-6-digits/over-15">(digits > 15);
  if (size == 0) return;
  marks.use<"print/number/large">(in_full && size >= 1e6);
  marks.use<"print/number/large/over-31-bits">(in_full && size >= 0x1p31);
  marks.use<"print/number/large/over-31-bits/over-53">(in_full && size > 0x1p53);
  marks.use<"print/number/large/over-31-bits/over-53/over-63">(in_full && size >= 0x1p63);
  marks.use<"print/number/small">(in_full && size < 1e-3);
  marks.use<"print/number/small/under-0.0001">(in_full && size < 1e-4);
  marks.use<"print/number/many-places">(in_full && (size >= 1e16 || size < 1e-4));
  marks.use<"print/number/exponent-form/large">(size >= 1e21);
  marks.use<"print/number/exponent-form/large/first">(size >= 1e21 && size < 1e22);
  marks.use<"print/number/exponent-form/small">(size < 1e-6);
  marks.use<"print/number/exponent-form/small/one-digit">(size < 1e-6 && size >= 1e-9);
  marks.use<"print/number/exponent-form/small/one-digit/first">(size < 1e-6 && size >= 1e-7);
  marks.use<"print/number/exponent-form/small/subnormal">(size < DBL_MIN);
}

/// False if it traps.
bool mark_byte(Marks& marks, double value) {
  const double size = std::abs(value);
  marks.use<"trap/bad-character/nan">(std::isnan(value));
  marks.use<"trap/bad-character/infinity">(std::isinf(value));
  marks.use<"trap/bad-character/limit/positive">(value == 0x1p31);
  marks.use<"trap/bad-character/limit/negative">(value == -0x1p31);
  marks.use<"trap/bad-character/too-large">(is_large(value) && size > 0x1p31);
  marks.use<"trap/bad-character/too-large/negative">(is_large(value) && value < -0x1p31);
  if (!std::isfinite(value) || is_large(value)) return false;
  const int byte = static_cast<std::int32_t>(value) & 0xFF;
  marks.use<"print/byte/fraction">(has_fraction(value));
  marks.use<"print/byte/high">(byte > 127);
  marks.use<"print/byte/control">(byte < ' ' || byte == 127);
  marks.use<"print/byte/control/nul">(byte == 0);
  marks.use<"print/byte/over-255">(value > 255);
  marks.use<"print/byte/negative">(value < 0);
  marks.use<"print/byte/negative/fraction">(value < 0 && has_fraction(value));
  marks.use<"print/byte/over-16-bits">(size >= 0x1p16);
  marks.use<"print/byte/over-16-bits/at-limit">(size >= 0x1p31 - 1);
  return true;
}

}  // namespace

bool has_fraction(double value) { return std::isfinite(value) && value != std::trunc(value); }

bool needs_64_bits(double value) {
  if (!std::isfinite(value) || (!has_fraction(value) && !is_large(value) && std::abs(value) <= 0x1p24))
    return false;
  return std::abs(value) > FLT_MAX || static_cast<float>(value) != value;
}

Division mark_division(Marks& marks, Divide divide, double a, double b) {
  divide.reversed ? marks.use<"divide/reversed">() : marks.use<"divide/plain">();
  if (a == 0 || (divide.reversed && b == 0)) {
    const double kept = a == 0 ? b : a;
    const bool lost = kept + 1 == kept || kept - 1 == kept || std::isnan(kept);
    marks.use<"divide/by-zero">();
    marks.use<"divide/plain/by-zero">(!divide.reversed);
    marks.use<"divide/reversed/by-zero">(divide.reversed && a == 0);
    marks.use<"divide/reversed-zero-dividend">(a != 0);
    marks.use<"divide/by-zero/zero-by-zero">(kept == 0);
    marks.use<"divide/by-zero/negative">(kept < 0);
    marks.use<"divide/by-zero/fraction">(has_fraction(kept));
    marks.use<"divide/by-zero/minus-zero">(is_minus_zero(a == 0 ? a : b));
    marks.use<"divide/by-zero/rounded">(lost && std::isfinite(kept));
    marks.use<"divide/by-zero/not-finite">(!std::isfinite(kept));
    return lost ? Division::lost_coin : Division::coin;
  }
  const auto [dividend, divisor] = divide.reversed ? std::pair(a, b) : std::pair(b, a);
  const double quotient = dividend / divisor;
  const bool finite = std::isfinite(a) && std::isfinite(b);
  const bool ordered = std::abs(a) != std::abs(b);
  marks.use<"divide/order">(ordered);
  marks.use<"divide/plain/order">(ordered && !divide.reversed);
  marks.use<"divide/reversed/order">(ordered && divide.reversed);
  marks.use<"divide/fraction">(has_fraction(quotient));
  marks.use<"divide/negative">(quotient < 0);
  marks.use<"divide/negative/fraction">(quotient < 0 && has_fraction(quotient));
  marks.use<"divide/zero-dividend">(dividend == 0);
  marks.use<"divide/by-fraction">(has_fraction(divisor));
  marks.use<"divide/by-fraction/tiny">(std::abs(divisor) < 1e-5);
  marks.use<"divide/rounded">(finite && std::isfinite(quotient) &&
                              std::fma(quotient, divisor, -dividend) != 0);
  marks.use<"divide/large">(is_large(a) || is_large(b));
  marks.use<"divide/overflow">(finite && std::isinf(quotient));
  marks.use<"divide/underflow">(finite && dividend != 0 && std::abs(quotient) < DBL_MIN);
  marks.use<"divide/subnormal-divisor">(std::fpclassify(divisor) == FP_SUBNORMAL);
  marks.use<"divide/infinity">(std::isinf(a) || std::isinf(b));
  marks.use<"divide/infinity/by-infinity">(std::isinf(a) && std::isinf(b));
  marks.use<"divide/nan">(std::isunordered(a, b));
  return Division::quotient;
}

void mark_comparison(Marks& marks, Comparison comparison, double a, double b) {
  const Rules::OfComparison& own = rules().comparisons[static_cast<std::size_t>(comparison)];
  const bool inclusive = comparison >= Comparison::greater_equal;
  const bool ordering = comparison != Comparison::equal;
  marks.use(own.any);
  if (std::isunordered(a, b)) {
    marks.use(own.nan);
    return marks.use<"compare/nan">();
  }
  if (a == b) marks.use(own.equal);
  // Python and Java keep one object for each integer in this range, so comparing by identity works there.
  marks.use<"compare/equal/equal/beyond-small">(!ordering && a == b && std::isfinite(a) && !has_fraction(a) &&
                                                (a < -5 || a > 127));
  const double gap = std::abs(a - b);
  const auto length = [](double value) { return std::floor(std::log10(std::max(std::abs(value), 1.0))); };
  marks.use<"compare/order">(ordering && a != b);
  marks.use<"compare/equal-with-inclusive">(inclusive && a == b);
  marks.use<"compare/equal-with-strict">(ordering && !inclusive && a == b);
  marks.use<"compare/negative">(a < 0 || b < 0);
  marks.use<"compare/lengths">(!has_fraction(a) && !has_fraction(b) && length(a) != length(b));
  marks.use<"compare/close">(a != b && gap < 1);
  marks.use<"compare/close/very">(a != b && std::isfinite(gap) && gap < 1e-5 * std::max(std::abs(a), 1.0));
  marks.use<"compare/large">(is_large(a) || is_large(b));
  marks.use<"compare/zeros">(a == b && std::signbit(a) != std::signbit(b));
  marks.use<"compare/infinity">(std::isinf(a) || std::isinf(b));
}

void mark_print(Marks& marks, Print print, double value) {
  if (!print.as_byte) {
    mark_number(marks, value);
    print.line_feed ? marks.use<"print/number/line-feed">() : marks.use<"print/number/no-line-feed">();
  } else if (mark_byte(marks, value)) {
    print.line_feed ? marks.use<"print/byte/line-feed">() : marks.use<"print/byte/no-line-feed">();
  } else {
    return;
  }
  print.line_feed ? marks.use<"print/line-feed">() : marks.use<"print/no-line-feed">();
}

void mark_reading(Marks& marks, double value) {
  marks.use<"variable/read">();
  marks.use<"variable/read/zero">(value == 0);
  marks.use<"variable/read/negative">(value < 0);
  marks.use<"variable/read/fraction">(has_fraction(value));
  marks.use<"variable/read/many-digits">(needs_64_bits(value));
}

}  // namespace burdiff::bur
