#include "engines/burlesque/vm/integer.h"

#include <charconv>
#include <cmath>
#include <limits>

#include "engines/burlesque/vm/wide.h"

namespace burdiff::burlesque::vm::integer {

void require_bits(const Budget& budget, double bits) {
  if (bits > static_cast<double>(budget.total()) / 64 * 8) too_large();
}

void settle(Value& value) {
  Big& big = value.as<Big>();
  if (mpz_fits_slong_p(big.number) != 0) {
    value = Value::of_small(mpz_get_si(big.number));
    return;
  }
  big.weight = mpz_size(big.number) * sizeof(mp_limb_t);
  require_bits(big.lease.budget(), static_cast<double>(big.weight * 8));
  big.lease.resize(sizeof(Big) + big.number->_mp_alloc * sizeof(mp_limb_t));
}

[[gnu::noinline]] void apply_wide(Budget& budget, Value& a, const Value& b,
                                  void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr)) {
  if (!a.is_unshared()) {
    a = compute(budget, [&](mpz_ptr result) { operation(result, Wide(a).get(), Wide(b).get()); });
    return;
  }
  operation(a.as<Big>().number, a.as<Big>().number, Wide(b).get());
  settle(a);
}

namespace {

bool both_small(const Value& a, const Value& b) { return a.is(Tag::small) && b.is(Tag::small); }

/// Whether the machine can divide them. By -1, the least Int would overflow.
bool divides_small(const Value& a, const Value& b) {
  if (sign(b) == 0) bad_arguments("an Int is divided by 0");
  return both_small(a, b) && b.small() != -1;
}

}  // namespace

double logarithm(const Value& a) {
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, Wide(a).get());
  return static_cast<double>(exponent) + std::log2(std::abs(fraction));
}

void add(Budget& budget, Value& a, Value& b) {
  std::int64_t sum = 0;
  if (!both_small(a, b) || __builtin_add_overflow(a.small(), b.small(), &sum)) {
    return apply_wide(budget, a, b, mpz_add);
  }
  a = Value::of_small(sum);
}

void subtract(Budget& budget, Value& a, Value& b) {
  std::int64_t difference = 0;
  if (!both_small(a, b) || __builtin_sub_overflow(a.small(), b.small(), &difference)) {
    return apply_wide(budget, a, b, mpz_sub);
  }
  a = Value::of_small(difference);
}

void multiply(Budget& budget, Value& a, Value& b) {
  std::int64_t product = 0;
  if (!both_small(a, b) || __builtin_mul_overflow(a.small(), b.small(), &product)) {
    const std::size_t bits = mpz_sizeinbase(Wide(a).get(), 2) + mpz_sizeinbase(Wide(b).get(), 2);
    require_bits(budget, static_cast<double>(bits - 1));
    return apply_wide(budget, a, b, mpz_mul);
  }
  a = Value::of_small(product);
}

void divide(Budget& budget, Value& a, Value& b) {
  if (!divides_small(a, b)) return apply_wide(budget, a, b, mpz_fdiv_q);
  const bool rounded_up = a.small() % b.small() != 0 && (a.small() < 0) != (b.small() < 0);
  a = Value::of_small(a.small() / b.small() - (rounded_up ? 1 : 0));
}

void modulo(Budget& budget, Value& a, Value& b) {
  if (!divides_small(a, b)) return apply_wide(budget, a, b, mpz_fdiv_r);
  const std::int64_t rest = a.small() % b.small();
  a = Value::of_small(rest != 0 && (rest < 0) != (b.small() < 0) ? rest + b.small() : rest);
}

void power(Budget& budget, Value& a, Value& b) {
  if (sign(b) < 0) bad_arguments("the exponent is negative");
  if (a.is(Tag::small) && a.small() >= -1 && a.small() <= 1) {
    // These stay small under any exponent.
    const bool is_even = mpz_tstbit(Wide(b).get(), 0) == 0;
    if (is_even) a = Value::of_truth(a.small() != 0 || sign(b) == 0);
    return;
  }
  require_bits(budget, logarithm(a) * to_real(b));
  a = compute(budget, [&](mpz_ptr result) { mpz_pow_ui(result, Wide(a).get(), b.small()); });
}

int sign(const Value& a) {
  if (a.is(Tag::big)) return mpz_sgn(a.as<Big>().number);
  return a.small() < 0 ? -1 : a.small() > 0 ? 1 : 0;
}

int compare(const Value& a, const Value& b) { return mpz_cmp(Wide(a).get(), Wide(b).get()); }

std::size_t count(const Value& a, std::size_t most) {
  if (sign(a) < 0) return 0;
  return a.is(Tag::big) ? most : std::min<std::size_t>(a.small(), most);
}

double to_real(const Value& a) {
  if (a.is(Tag::small)) return static_cast<double>(a.small());
  const mpz_srcptr number = a.as<Big>().number;
  const std::size_t dropped = mpz_sizeinbase(number, 2) - 64;
  if (dropped > 1024) return sign(a) * std::numeric_limits<double>::infinity();
  // GMP's own conversion truncates. The processor rounds the top 64 bits, whose last also stands for the
  // rest.
  const auto limb = static_cast<mp_size_t>(dropped / 64);
  const std::size_t shift = dropped % 64;
  std::uint64_t top = mpz_getlimbn(number, limb) >> shift;
  if (shift != 0) top |= mpz_getlimbn(number, limb + 1) << (64 - shift);
  if (mpz_scan1(number, 0) < dropped) top |= 1;
  return sign(a) * std::ldexp(static_cast<double>(top), static_cast<int>(dropped));
}

Value from_real(Budget& budget, double whole) {
  if (!std::isfinite(whole)) bad_arguments("no Int is near NaN or an infinity");
  if (std::abs(whole) < 0x1p63) return Value::of_small(static_cast<std::int64_t>(whole));
  return compute(budget, [&](mpz_ptr result) { mpz_set_d(result, whole); });
}

double real_of(const Value& number) { return number.is(Tag::real) ? number.real() : to_real(number); }

Value magnitude(Budget& budget, const Value& a) {
  return sign(a) < 0 ? with(subtract, budget, Value(), a) : a;
}

std::string to_decimal(const Value& a) {
  if (a.is(Tag::small)) return std::to_string(a.small());
  std::string digits(mpz_sizeinbase(a.as<Big>().number, 10) + 2, '\0');
  mpz_get_str(digits.data(), 10, a.as<Big>().number);
  digits.resize(digits.find('\0'));
  return digits;
}

Value from_decimal(Budget& budget, const std::string& digits, std::uint64_t exponent) {
  std::int64_t small = 0;
  const bool fits = std::from_chars(digits.data(), digits.data() + digits.size(), small).ec == std::errc();
  Value result = Value::of_small(small);
  if (!fits) {
    require_bits(budget, 3 * static_cast<double>(digits.size() - digits.find_first_not_of("-0")));
    result = compute(budget, [&](mpz_ptr number) { mpz_set_str(number, digits.c_str(), 10); });
  }
  if (exponent == 0 || sign(result) == 0) return result;
  Value scale = Value::of_small(10);
  Value zeros = Value::of_small(static_cast<std::int64_t>(exponent));
  power(budget, scale, zeros);
  multiply(budget, result, scale);
  return result;
}

}  // namespace burdiff::burlesque::vm::integer
