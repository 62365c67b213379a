// From witnesses to the findings that users see.
#pragma once

#include <map>
#include <span>

#include "fuzz/cause/witness.h"

namespace burdiff {

struct Finding {
  std::string id;
  /// Most findings have one. Failures with no cause are shown together if their symptom is the same, with a
  /// witness for each shape, the smallest first. So are those of one pass, with the one that needs fewest
  /// other passes first.
  std::vector<Witness> witnesses;
  /// The keys of their causes, and of those that turned out to be covered by one.
  std::vector<std::string> causes;
  std::uint64_t first_run = 0;
  double found_after_seconds = 0;
  /// The probes and programs that failed for these causes.
  std::uint64_t hits = 0;

  [[nodiscard]] const Witness& witness() const { return witnesses.front(); }
};

/// Sorted by id. `hits` counts generated programs by the key of their cause. The order of the witnesses does
/// not matter.
std::vector<Finding> distinct_findings(std::span<const Witness> witnesses,
                                       const std::map<std::string, std::uint64_t>& hits);

}  // namespace burdiff
