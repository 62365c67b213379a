#pragma once

#include "fuzz/run/subject.h"

namespace burdiff {

/// Tries each external engine on a trivial program, and throws Trouble that explains a failure. An engine
/// that is wired up wrongly would otherwise fail on every program. Returns the patience: how many seconds a
/// small program may take before a hang is suspected.
double preflight(const Subject& subject);

}  // namespace burdiff
