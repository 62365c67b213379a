// From a failing program to a reduced witness with its cause named.
#pragma once

#include "fuzz/triage/prober.h"
#include "fuzz/triage/witness.h"

namespace burdiff {

class Triage {
 public:
  /// No one failure takes much more than `seconds`.
  Triage(Lab& lab, double seconds);

  /// Of a failure that has been confirmed. `earlier` are the witnesses so far, whose causes `breakage` holds.
  /// The result may have one of those causes, if reduction showed that it was that bug after all.
  Witness investigate(const Failure& failure, const Breakage& breakage, std::span<const Witness> earlier);

  /// The same for a probe. `breakage` also holds the other suspicions.
  Witness follow_up(const Suspicion& suspicion, const Breakage& breakage, std::span<const Witness> earlier);

  /// The same for one that is as small as it gets.
  Witness explain(const Failure& original, const Failure& reduced, const Breakage& breakage,
                  std::span<const Witness> earlier);

  /// For a failure whose cause is known already.
  Witness write_up(const Failure& original, const Failure& reduced, Cause cause);

 private:
  /// How many runs of the engine each step may take.
  struct Effort {
    std::size_t for_probe;
    std::size_t for_reduction;
    std::size_t for_experiment;
  };

  [[nodiscard]] Effort effort_for(const Failure& failure) const;

  Lab& lab_;
  const Subject& subject_;
  double seconds_;
  Oracle oracle_;
};

}  // namespace burdiff
