#pragma once

#include "fuzz/reduce/reducer.h"
#include "fuzz/run/runs.h"

namespace burdiff {

struct ShrinkPlan {
  /// Broken rules, to which the reduction would otherwise slip.
  std::vector<RuleSet> forbidden;
  /// In the units of Runs::spent.
  std::uint64_t effort = UINT64_MAX;
  /// If set, it is asked of each candidate that fails alike, and may make runs of its own.
  std::function<bool(const Failure&)> keeps;
  /// Called with each new best and its tokens. It returns whether to go on.
  std::function<bool(const Failure&, std::size_t tokens)> on_progress;
};

/// A smaller program with the same symptom, on the two engines of the dispute. It lets OutOfTime through, so
/// a caller that wants the best so far takes it from `on_progress`.
Failure shrink(const Subject& subject, Runs& runs, const Failure& failure, const ShrinkPlan& plan);

}  // namespace burdiff
