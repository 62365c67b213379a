// Programs for optimisers, which go wrong where two things meet.
#pragma once

#include <string>

#include "fuzz/kit/random.h"

namespace burdiff::typed_bur {

/// A few short words that all work on the same two variables, each mostly calling the one before it. It is
/// well typed, and shows no address.
std::string crowded_program(Random& random);

/// A probe with its literals hidden from a compiler, under some calls, in a loop, or after it has run a
/// thousand times. Not every probe can stand in every setting, so the program must be checked.
std::string probe_in_setting(Random& random);

}  // namespace burdiff::typed_bur
