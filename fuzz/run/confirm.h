// The one place that decides whether a failure is steady, flaky or the work of leftover state.
#pragma once

#include "fuzz/run/runs.h"

namespace burdiff {

struct Confirmation {
  /// A server's repeats are made in fresh processes from the start, since its usual one is not to be trusted.
  bool distrusts_server = false;
  /// A failure of this symptom is known to need earlier programs, so they need not be looked for again.
  bool is_known_leftover = false;
};

/// Runs a failing program again, and marks it if it does not simply repeat. The result is the failure as it
/// then stands, which has another symptom if a hasty time-out turns out to be a slow crash or a slow wrong
/// result. If such a time-out was no failure at all, `settled` gets the result of the run that had the whole
/// limit.
std::optional<Failure> confirm(Runs& runs, Failure failure, const Confirmation& how = {},
                               Result* settled = nullptr);

}  // namespace burdiff
