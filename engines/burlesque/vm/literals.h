// From syntax to values.
#pragma once

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

Value value_of(Budget& budget, const Item& item);
Value block_of(Budget& budget, const Items& items, Tag tag = Tag::block);

}  // namespace burdiff::burlesque::vm
