// Programs that are well typed by construction, always end, and never let an address reach the output.
#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::typed_bur {

Trial generate(Random& random, const Brief& brief);

/// Code that leaves the stacks as it found them, and needs only `core` and `varvara`.
std::string any_statement(Random& random);

}  // namespace burdiff::typed_bur
