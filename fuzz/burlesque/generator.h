// Picks signatures from the reference's table, and gives each the types that it needs: from the stack where
// that fits, and otherwise as literals. The reference machine runs each step, so the types on the stack are
// always known.
#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::burlesque {

Trial generate(Random& random, const Brief& brief);

/// One built-in, after literals for all, some or none of its arguments.
std::string any_call(Random& random);

}  // namespace burdiff::burlesque
