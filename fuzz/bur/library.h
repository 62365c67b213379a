// A random library of arithmetic, and random algorithms that use it.
//
// Real Bur programs are mostly this: `add` counts, `multiply` adds, and `divide` subtracts. An optimiser that
// lifts them to arithmetic reaches numbers that the reference never could, so the true answer is worked out
// here, in C++.
#pragma once

#include "fuzz/kit/random.h"
#include "fuzz/kit/shapes.h"

namespace burdiff::bur {

/// The functions `inc`, `dec`, `add`, `sub`, `mul`, `div` and `mod`, or as many of them as `code` needs. Each
/// is spelt in its own way. They take their operands from the stack, and are right for whole numbers from 0
/// to 2^53, if a difference is not negative and a divisor is not 0.
std::string random_library(Random& random, const std::string& code);

/// A program with loops, conditions and arithmetic on a random library. No value in it passes `largest`.
SizedProgram random_algorithm(Random& random, std::int64_t largest);

}  // namespace burdiff::bur
