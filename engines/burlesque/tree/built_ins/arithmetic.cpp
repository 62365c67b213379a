#include "engines/burlesque/tree/built_ins/rows.h"

namespace burdiff::burlesque::tree {
namespace {

bool both_ints(Call c) { return c.a.is<Int>() && c.b.is<Int>(); }

Value divide_ints(Call c, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr)) {
  if (c.b.as<Int>() == 0) refuse("division by zero");
  Int result;
  operation(result.get_mpz_t(), c.a.as<Int>().get_mpz_t(), c.b.as<Int>().get_mpz_t());
  return {std::move(result)};
}

Value add(Call c) {
  if (both_ints(c)) return {Int(c.a.as<Int>() + c.b.as<Int>())};
  return {to_double(c.a) + to_double(c.b)};
}

Value subtract(Call c) {
  if (both_ints(c)) return {Int(c.a.as<Int>() - c.b.as<Int>())};
  return {to_double(c.a) - to_double(c.b)};
}

Value multiply(Call c) {
  if (!both_ints(c)) return {to_double(c.a) * to_double(c.b)};
  c.machine.need_int_bits(bits_of(c.a.as<Int>()) + bits_of(c.b.as<Int>()));
  return {Int(c.a.as<Int>() * c.b.as<Int>())};
}

Value divide(Call c) {
  return both_ints(c) ? divide_ints(c, mpz_fdiv_q) : Value{to_double(c.a) / to_double(c.b)};
}

Value power(Call c) {
  if (!both_ints(c)) return {std::pow(c.a.as<double>(), c.b.as<double>())};
  const Int& base = c.a.as<Int>();
  Int& exponent = c.b.as<Int>();
  if (exponent < 0) refuse("the exponent is negative");
  if (abs(base) > 1) {
    c.machine.need_int_bits(bits_of(base) * to_double(c.b));
  } else if (exponent > 2) {
    exponent = 2 - exponent % 2;
  }
  Int result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent.get_ui());
  return {std::move(result)};
}

Value magnitude(Call c) {
  return c.a.is<Int>() ? Value{Int(abs(c.a.as<Int>()))} : Value{std::abs(c.a.as<double>())};
}

Value sign(Call c) {
  if (c.a.is<Int>()) return {Int(sgn(c.a.as<Int>()))};
  const double number = c.a.as<double>();
  return {number > 0 ? 1.0 : number < 0 ? -1.0 : number};
}

}  // namespace

Topic arithmetic_topic() {
  return {"Arithmetic",
          {
              {".+", "Num Num", add, "The sum"},
              {".-", "Num Num", subtract, "The difference"},
              {".*", "Num Num", multiply, "The product"},
              {"./", "Num Num", divide, "The quotient; of Ints, rounded down"},
              {".%", "Int Int", [](Call c) { return divide_ints(c, mpz_fdiv_r); },
               "The remainder, with the divisor's sign"},
              {"**", "Int Int, Double Double", power, "The power. A negative Int exponent traps"},
              {"+.", "Int", [](Call c) { return Value{Int(c.a.as<Int>() + 1)}; }, "Plus 1"},
              {"-.", "Int", [](Call c) { return Value{Int(c.a.as<Int>() - 1)}; }, "Minus 1"},
              {"ab", "Num", magnitude, "The absolute value", {"-3", "4", "-2.5", "1.5"}},
              {"sn", "Num", sign, "-1, 0 or 1 in the same type; `-0.0` and NaN stay"},
              {"S[", "Int", "J.*"},
              {"fC", "Double", "J.*"},
              {"ng", "~Num, Block", "-1?*"},
              {"pm", "~Int Int Int", ".+.-"},
              {"dv", "~Int Int", ".%n!"},
              {"iv", "~Num", "1j?/", "", {"4.0", "0.5"}},
          }};
}

}  // namespace burdiff::burlesque::tree
