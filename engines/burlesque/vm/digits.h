// Ints as the Strings of their digits, for the signatures that say Digits.
#pragma once

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

void spell_digits(Budget& budget, Value& number);

/// Reads each String or Char in it back as an Int.
void read_digits(Budget& budget, Value& result);

/// The digits of `a` and then those of `b`. It does not spell `a`, which in a fold grows with every step.
void join_digits(Budget& budget, Value& a, Value& b);

}  // namespace burdiff::burlesque::vm
