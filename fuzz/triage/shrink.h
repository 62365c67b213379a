#pragma once

#include "fuzz/reduce/reducer.h"
#include "fuzz/triage/lab.h"

namespace burdiff {

struct ShrinkPlan {
  /// Broken rules, to which the reduction would otherwise slip.
  std::vector<RuleSet> forbidden;
  RuleSet required;
  /// A wrong result must stay in the same aspect: output, status, trap or state.
  bool keep_aspect = false;
  /// Runs of the engine. They are counted, not timed, so that results repeat.
  std::size_t tests = SIZE_MAX;
  double seconds = 1e18;
  std::function<void(const Trial&, std::size_t tokens)> on_progress;
};

/// A smaller program on which the same engine fails in the same way. If the lab's time runs out, it is the
/// best so far.
Failure shrink(Lab& lab, const Failure& failure, const ShrinkPlan& plan);

}  // namespace burdiff
