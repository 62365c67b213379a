// Finds the cause of a failure that no probe shows. Variants of the reduced program are run; the rules that
// all the failing ones use are necessary; and the rarest of those are the cause, until a variant fails
// without.
#pragma once

#include "fuzz/triage/cause.h"
#include "fuzz/triage/lab.h"

namespace burdiff {

struct ExperimentPlan {
  /// Broken rules, which would make a variant fail for another reason.
  std::vector<RuleSet> forbidden;
  /// The rules of other programs that failed alike. If a narrow cause explains one of them too, it is taken.
  std::vector<RuleSet> relatives;
  /// The rules of programs that are known to pass.
  std::span<const RuleSet> sound;
  /// Runs of the engine.
  std::size_t tests = 0;
  double seconds = 1e18;
};

/// The same program gives the same cause in any campaign. If the lab's time runs out, it is the best so far.
Cause find_cause(Lab& lab, const Failure& reduced, const ExperimentPlan& plan);

}  // namespace burdiff
