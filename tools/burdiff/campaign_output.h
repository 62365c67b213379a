#pragma once

#include <string>

#include "fuzz/campaign/known.h"
#include "tools/burdiff/subcommands.h"
#include "tools/flags/flags.h"

namespace burdiff {

/// How a campaign's results are given to the user, by `fuzz`, `merge` and `report` alike.
struct CampaignOutput {
  std::string folder;
  std::vector<KnownFinding> known;
  bool as_json = false;
  std::string html;
  std::string junit;

  void add_flags(Flags& flags);

  /// Disagree if there is a finding that is not known.
  ExitCode present(const Registry& registry, const CampaignRecord& record) const;
};

}  // namespace burdiff
