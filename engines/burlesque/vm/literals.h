// From syntax to values.
#pragma once

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

/// The names in a definition are borrowed ones.
enum class Origin : std::uint8_t { program, definition };

Value value_of(Budget& budget, const Item& item, Origin origin = Origin::program);
Value block_of(Budget& budget, const Items& items, Origin origin = Origin::program, Tag tag = Tag::block);

}  // namespace burdiff::burlesque::vm
