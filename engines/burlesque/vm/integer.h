// Ints of any size: a machine word while they fit, and GMP beyond.
#pragma once

#include <gmp.h>

#include <string>

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

struct Big : Object {
  explicit Big(Budget& budget) : lease(budget, sizeof(Big)) { mpz_init(number); }
  ~Big() { mpz_clear(number); }

  Lease lease;
  mpz_t number;
};

namespace integer {

// Each leaves its result in `a`.
void add(Budget& budget, Value& a, Value& b);
void subtract(Budget& budget, Value& a, Value& b);
void multiply(Budget& budget, Value& a, Value& b);
void divide(Budget& budget, Value& a, Value& b);
void modulo(Budget& budget, Value& a, Value& b);
void power(Budget& budget, Value& a, Value& b);

/// Applies one of the operations above, and returns its result.
inline Value with(void (*operation)(Budget&, Value&, Value&), Budget& budget, Value a, Value b) {
  operation(budget, a, b);
  return a;
}

Value magnitude(Budget& budget, const Value& a);
int sign(const Value& a);
int compare(const Value& a, const Value& b);

/// As a number of elements: 0 if it is negative, and at most `most`.
std::size_t count(const Value& a, std::size_t most);

/// The nearest Double, ties to even.
double to_real(const Value& a);

/// Of an Int or a Double.
double real_of(const Value& number);

/// Traps unless `whole` is finite.
Value from_real(Budget& budget, double whole);

std::string to_decimal(const Value& a);

/// From `-?digits`, times ten to the `exponent`.
Value from_decimal(Budget& budget, const std::string& digits, std::uint64_t exponent = 0);

}  // namespace integer
}  // namespace burdiff::burlesque::vm
