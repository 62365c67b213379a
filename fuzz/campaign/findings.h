// Telling bugs apart.
#pragma once

#include <span>

#include "fuzz/campaign/record.h"

namespace burdiff {

struct Finding {
  std::string id;
  Witness witness;  ///< The first.
  /// The ids of its cause, and of the narrower ones that turned out to be the same bug.
  std::vector<std::string> causes;
  std::uint64_t first_run = 0;
  double found_after_seconds = 0;
  /// The probes and programs that failed for this cause.
  std::uint64_t hits = 0;

  /// One line: the rule in words, and what happens.
  [[nodiscard]] std::string title() const;
};

/// One for each cause, by id. The order of the witnesses does not matter.
std::vector<Finding> distinct_findings(const CampaignRecord& record);

}  // namespace burdiff
