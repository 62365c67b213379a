#pragma once

#include "fuzz/triage/lab.h"

namespace burdiff {

/// Runs a failing program again, with the whole time limit. If the engine then answers differently, the
/// failure's symptom becomes `flaky` or `leftover_state`. Nothing if it was a time-out that does not repeat.
std::optional<Failure> confirm(Lab& lab, Failure failure);

}  // namespace burdiff
