// A campaign as every kind of report shows it.
#pragma once

#include <filesystem>

#include "fuzz/campaign/known.h"
#include "tools/report/terminal.h"

namespace burdiff {

struct FindingView : Finding {
  std::string original_path;
  std::string reduced_path;
  std::string reproduce;
  bool known = false;

  [[nodiscard]] std::string_view standing() const { return known ? "known finding" : "finding"; }
  /// "12 hits; 4 tokens, from 130"
  [[nodiscard]] std::string figures() const;
  /// The rule, the reduced program, and the diagnosis, as indented text.
  [[nodiscard]] std::string details() const;
};

struct CampaignView {
  CampaignView(const CampaignRecord& shown, const Language& language, const RuleTable& table,
               const std::filesystem::path& folder, std::span<const KnownFinding> known);

  const CampaignRecord& record;
  /// The new ones first.
  std::vector<FindingView> findings;
  const RuleTable& rules;
  /// It is a table of rules, and not a search.
  bool lists_rules = false;

  [[nodiscard]] std::vector<const FindingView*> findings_of(const RuleResult& result) const;
  [[nodiscard]] std::string words_of(const RuleResult& result) const;
  /// Why the lack of findings proves too little, or "".
  [[nodiscard]] std::string doubt() const;
  /// Lines on the rules, and on failures that have no cause.
  [[nodiscard]] std::vector<std::string> coverage() const;

  [[nodiscard]] std::size_t new_findings() const;
  /// "no findings", "2 findings", "1 new finding, 3 known"
  [[nodiscard]] std::string conclusion() const;
  [[nodiscard]] std::vector<std::pair<std::string, std::uint64_t>> tally_counts() const;
  /// "1000 programs in 1.2 s (833 a second) on tree, vm:O0"
  [[nodiscard]] std::string headline() const;
  /// "900 halted, 50 trapped, ..."
  [[nodiscard]] std::string tallies() const;
};

std::string finding_text(const FindingView& finding, const Palette& palette);
std::string fixed_text(const std::string& id);

std::string campaign_html(const CampaignView& view);
std::string campaign_junit(const CampaignView& view);
std::string campaign_text(const CampaignView& view, const Palette& palette);
std::string campaign_summary_json(const CampaignView& view);

}  // namespace burdiff
