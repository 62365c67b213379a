#include <algorithm>
#include <cmath>

#include "engines/burlesque/tree/built_ins.h"

namespace burdiff::burlesque::tree {
namespace {

bool both_ints(Call call) { return call.a.is<Int>() && call.b.is<Int>(); }

double bits_of(const Value& integer) {
  return static_cast<double>(mpz_sizeinbase(integer.as<Int>().get_mpz_t(), 2));
}

std::string digits_of(const Value& integer) { return Int(abs(integer.as<Int>())).get_str(); }

Value whole_number(double number) {
  if (!std::isfinite(number)) refuse("NaN and the infinities have no Int near them");
  return {Int(number)};
}

Value divide_ints(Call call, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr)) {
  if (call.b.as<Int>() == 0) refuse("division by zero");
  Int result;
  operation(result.get_mpz_t(), call.a.as<Int>().get_mpz_t(), call.b.as<Int>().get_mpz_t());
  return {std::move(result)};
}

}  // namespace

double to_double(const Value& number) {
  if (number.is<double>()) return number.as<double>();
  if (bits_of(number) > 1100) return sgn(number.as<Int>()) * HUGE_VAL;
  // GMP's own conversion cuts off, and strtod rounds.
  return std::strtod(number.as<Int>().get_str().c_str(), nullptr);
}

Value add(Call call) {
  if (both_ints(call)) return {Int(call.a.as<Int>() + call.b.as<Int>())};
  return {to_double(call.a) + to_double(call.b)};
}

Value subtract(Call call) {
  if (both_ints(call)) return {Int(call.a.as<Int>() - call.b.as<Int>())};
  return {to_double(call.a) - to_double(call.b)};
}

Value multiply(Call call) {
  if (!both_ints(call)) return {to_double(call.a) * to_double(call.b)};
  call.machine.need_int_bits(bits_of(call.a) + bits_of(call.b));
  return {Int(call.a.as<Int>() * call.b.as<Int>())};
}

Value divide(Call call) {
  return both_ints(call) ? divide_ints(call, mpz_fdiv_q) : Value{to_double(call.a) / to_double(call.b)};
}

Value modulo(Call call) { return divide_ints(call, mpz_fdiv_r); }

Value power(Call call) {
  if (!both_ints(call)) return {std::pow(call.a.as<double>(), call.b.as<double>())};
  const Int& base = call.a.as<Int>();
  Int& exponent = call.b.as<Int>();
  if (exponent < 0) refuse("the exponent is negative");
  if (abs(base) > 1) {
    call.machine.need_int_bits(bits_of(call.a) * to_double(call.b));
  } else if (exponent > 2) {
    exponent = 2 - exponent % 2;
  }
  Int result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent.get_ui());
  return {std::move(result)};
}

Value floor_of(Call call) { return whole_number(std::floor(call.a.as<double>())); }
Value ceiling_of(Call call) { return whole_number(std::ceil(call.a.as<double>())); }

Value round_to_decimals(Call call) {
  const Int& decimals = call.b.as<Int>();
  if (decimals < 0) refuse("the number of decimals is negative");
  const double scale = decimals > 400 ? HUGE_VAL : std::strtod(("1e" + decimals.get_str()).c_str(), nullptr);
  const double scaled = call.a.as<double>() * scale;
  if (!std::isfinite(scaled)) return call.a;
  const double rounded = std::nearbyint(scaled);
  return {rounded == 0 ? 0.0 : rounded / scale};
}

Value count_digits(Call call) { return {Int(digits_of(call.a).size())}; }

Value reverse_digits(Call call) {
  const std::string digits = digits_of(call.a);
  return {Int(std::string(digits.rbegin(), digits.rend()), 10)};
}

Value greatest_digit(Call call) {
  const std::string digits = digits_of(call.a);
  return {Int(*std::max_element(digits.begin(), digits.end()) - '0')};
}

Value least_digit(Call call) {
  if (call.a.as<Int>() < 0) refuse("the least character of a negative Int is its sign");
  const std::string digits = digits_of(call.a);
  return {Int(*std::min_element(digits.begin(), digits.end()) - '0')};
}

}  // namespace burdiff::burlesque::tree
