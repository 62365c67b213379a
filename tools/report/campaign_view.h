// A campaign as every kind of report shows it.
#pragma once

#include <filesystem>

#include "fuzz/campaign/findings.h"
#include "tools/report/terminal.h"

namespace burdiff {

struct FindingView : Finding {
  std::string original_path;
  std::string reduced_path;
  std::string reproduce;

  /// The reduced program, and the diagnosis, as indented text.
  [[nodiscard]] std::string details() const;
};

struct CampaignView {
  CampaignView(const CampaignRecord& shown, const Language& language, const std::filesystem::path& folder);

  const CampaignRecord& record;
  std::vector<FindingView> findings;

  /// "1000 programs in 1.2 s (833 a second) on tree, vm:O0"
  [[nodiscard]] std::string headline() const;
  /// "900 halted, 50 trapped, ..."
  [[nodiscard]] std::string tallies() const;
};

std::string campaign_text(const CampaignView& view, const Palette& palette);
std::string campaign_summary_json(const CampaignView& view);

}  // namespace burdiff
