// What Bur's operations on doubles are in whole numbers, and the guards under which the two agree.
#pragma once

#include "engines/bur/c/lifting/trace.h"

namespace burdiff::bur::c {

struct Retry;

Value value_of_literal(Algebra& algebra, double number);

/// Pops the two operands of a conditional call, and returns the condition under which it calls.
Condition compare(Algebra& algebra, Trace& trace, Comparison comparison);

/// Pops the two operands of a division, and returns the quotient.
Value divide(Algebra& algebra, Trace& trace, bool reversed);

/// Whether the number is one of 1/2, 1/4 and so on, so that dividing by it multiplies exactly.
bool is_scale(double number);
/// Pops a value, and divides it by such a number.
Value divide_by_scale(Algebra& algebra, Trace& trace, double scale);

/// Does what a whole call of a retry loop does.
void take_retry_loop(Algebra& algebra, Trace& trace, const Retry& retry);

}  // namespace burdiff::bur::c
