// The endless values that are made from no other.
#pragma once

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

/// Both are Ints.
Value counting(Budget& budget, Value start, Value step);

/// Traps if the String or Block is empty.
Value cycling(Budget& budget, Value cycle);

/// `rn`. All three are Ints, and the bounds may come in either order.
Value random_ints(Budget& budget, const Value& seed, Value low, Value high);

/// `RN`
Value random_reals(Budget& budget, const Value& seed, double low, double high);

}  // namespace burdiff::burlesque::vm
