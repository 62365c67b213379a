// The rules for Doubles, digits and steps of one. Here, as for every rule, the result replaces `a`.
#pragma once

#include "engines/burlesque/vm/integer.h"

namespace burdiff::burlesque::vm::numbers {

inline double real_of(const Value& number) {
  return number.is(Tag::real) ? number.real() : integer::to_real(number);
}

template <typename Operation>
void in_reals(Budget& /*budget*/, Value& a, Value& b) {
  a = Value::of_real(Operation()(real_of(a), real_of(b)));
}

template <int kStep>
void step(Budget& budget, Value& a) {
  Value amount = Value::of_small(kStep);
  integer::add(budget, a, amount);
}

void real_power(Budget& budget, Value& a, Value& b);
void round_to_decimals(Budget& budget, Value& a, Value& b);
void as_real(Budget& budget, Value& a);
void round_down(Budget& budget, Value& a);
void round_up(Budget& budget, Value& a);
void is_zero(Budget& budget, Value& a);

void count_digits(Budget& budget, Value& a);
void reverse_digits(Budget& budget, Value& a);
void greatest_digit(Budget& budget, Value& a);
void least_digit(Budget& budget, Value& a);

}  // namespace burdiff::burlesque::vm::numbers
