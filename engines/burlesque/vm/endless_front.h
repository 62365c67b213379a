// Dropping from and prepending to an endless value. However often they are done, an element stays a few links
// away.
#pragma once

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

/// All but the first so many elements. The count is an Int.
Value dropped(Budget& budget, const Value& endless, Value count);

/// The elements of a finite Block, and then those of the endless value, whose kind it has.
Value prepended(Budget& budget, Value block, const Value& endless);

}  // namespace burdiff::burlesque::vm
