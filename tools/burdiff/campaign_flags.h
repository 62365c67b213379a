// What `fuzz` and `conform` have in common.
#pragma once

#include "fuzz/campaign/campaign.h"
#include "tools/burdiff/campaign_output.h"
#include "tools/burdiff/shared_flags.h"

namespace burdiff {

struct CampaignFlags {
  CampaignFlags();

  /// All but those that say which programs to run.
  void add_flags(Flags& flags, const Registry& registry);
  [[nodiscard]] ExitCode run(const Registry& built_in);

  SharedFlags shared;
  CampaignBudget budget;
  CampaignSettings settings;
  CampaignOutput output;
  /// The folder of an earlier `conform`.
  std::string since;
};

}  // namespace burdiff
