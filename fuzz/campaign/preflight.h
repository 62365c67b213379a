#pragma once

#include "fuzz/campaign/subject.h"

namespace burdiff {

/// Tries each external engine on a trivial program, and throws Trouble that explains a failure. An engine
/// that is wired up wrongly would otherwise fail on every program.
void preflight(const Subject& subject);

}  // namespace burdiff
