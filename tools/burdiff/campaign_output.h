#pragma once

#include <string>

#include "fuzz/store/known.h"
#include "tools/burdiff/subcommands.h"
#include "tools/flags/flags.h"

namespace burdiff {

/// How a campaign's results are given to the user, by `conform`, `fuzz`, `merge` and `report` alike.
struct CampaignOutput {
  std::string folder;
  std::vector<KnownFinding> known;
  bool as_json = false;
  std::string html;
  std::string junit;
  /// Every rule gets a line, or a test case.
  bool lists_rules = false;
  bool fails_on_fixed = false;
  /// The standings of an earlier run, to compare with.
  std::optional<std::vector<RuleResult>> earlier_rules;

  void add_flags(Flags& flags, const Registry& registry);

  /// Disagree if there is a finding that is not known; otherwise inconclusive if too little was compared.
  ExitCode present(const Registry& registry, const CampaignRecord& record) const;
};

}  // namespace burdiff
