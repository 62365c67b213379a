// Loops that an optimiser is likely to recognise, and the same with one small change, after which it must
// not.
#pragma once

#include "fuzz/bur/completion.h"

namespace burdiff::bur {

/// A counted loop in any spelling.
Sketch sketch_spelt_loop(Random& random);

/// A small algorithm on a random library of arithmetic.
Sketch sketch_algorithm(Random& random);

/// Makes a small change within a function that calls itself, or one that such a function calls.
void make_near_miss(Program& program, Random& random);

/// Spreads the variables far apart in the order of their first use, or makes a function long, since an
/// optimiser's bit sets and budgets end somewhere.
void dilate(Program& program, Random& random);

}  // namespace burdiff::bur
