// The numbers and expressions of generated programs.
#pragma once

#include "fuzz/bur/draft.h"

namespace burdiff::bur {

/// A finite number near which arithmetic, conversion or printing changes its ways.
double edge_value(Random& random);

/// Mostly a small whole number; what else depends on the mix.
double any_number(Draft& draft);

Comparison any_comparison(Random& random);

/// Pushes an infinity of either sign. Bur has no literal for one.
void write_infinity(Draft& draft, Code& code);

/// Pushes one value: a literal, a variable, a quotient, a flip, an infinity or NaN.
void write_value(Draft& draft, Code& code, int height = 2);

/// Pushes `value` plus a coin, in one of the ways to spell that.
void write_flip(Draft& draft, Code& code, Operand value);

}  // namespace burdiff::bur
