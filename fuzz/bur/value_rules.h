// The rules that one instruction uses, given its operands. `a` is the top of the stack.
#pragma once

#include "fuzz/bur/marks.h"

namespace burdiff::bur {

enum class Division : std::uint8_t { quotient, coin, lost_coin };

Division mark_division(Marks& marks, Divide divide, double a, double b);
void mark_comparison(Marks& marks, Comparison comparison, double a, double b);
void mark_print(Marks& marks, Print print, double value);
/// Marks the rules for reading this value from a variable that was set.
void mark_reading(Marks& marks, double value);

bool has_fraction(double value);
/// It is finite, and neither a float nor a 32-bit integer.
bool needs_64_bits(double value);

}  // namespace burdiff::bur
