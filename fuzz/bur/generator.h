#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::bur {

/// The generator's promises, each of which has a test:
/// - The same random numbers give the same trial.
/// - Every program is valid.
/// - Between them, programs use every token and end in every way.
/// - At least 80% halt with output, and at least 30% recurse.
/// - Under the portable profile, run_portably accepts every program.
Trial generate(Random& random, const Brief& brief);

}  // namespace burdiff::bur
