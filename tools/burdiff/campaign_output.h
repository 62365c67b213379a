#pragma once

#include <string>

#include "fuzz/campaign/record.h"
#include "tools/burdiff/subcommands.h"

namespace burdiff {

/// How a campaign's results are given to the user.
struct CampaignOutput {
  std::string folder;
  bool as_json = false;

  [[nodiscard]] ExitCode present(const Registry& registry, const CampaignRecord& record) const;
};

}  // namespace burdiff
