#pragma once

#include <string>

#include "engines/bur/c/lifting/summary.h"

namespace burdiff::bur::c {

/// A summary and its guards, for a person to read. `s0` is the top of the stack at the start, `s1` the value
/// below it, `m0` the top of the math stack, and `$x` the variable x. Long formulas are cut short.
std::string in_words(const Algebra& algebra, const Summary& summary, const Program& program);

}  // namespace burdiff::bur::c
