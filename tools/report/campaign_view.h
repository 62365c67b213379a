// A campaign as every kind of report shows it.
#pragma once

#include <filesystem>

#include "fuzz/store/known.h"
#include "tools/report/terminal.h"

namespace burdiff {

struct FindingView : Finding {
  /// Which of its witnesses is shown: the first that is not known, if there is one.
  std::size_t shown = 0;
  std::string original_path;
  std::string reduced_path;
  std::string reproduce;
  bool known = false;
  /// The ids of the findings whose passes come before this one's, and cure its program too.
  std::vector<std::string> may_repeat;

  [[nodiscard]] const Witness& shown_witness() const { return witnesses[shown]; }
  [[nodiscard]] const std::string& title() const { return shown_witness().title; }
  [[nodiscard]] std::string_view standing() const { return known ? "known finding" : "finding"; }
  /// "12 hits; 4 tokens, from 130"
  [[nodiscard]] std::string figures() const;
  [[nodiscard]] std::vector<std::string> notes() const;
  /// The few smallest of its other programs, if it has no cause.
  [[nodiscard]] std::vector<const Witness*> others() const;
  /// Which other bugs it would cover, and what the campaign left out for its sake.
  [[nodiscard]] std::string may_hide() const;
  /// The cause, the reduced program, its numbers and the diagnosis, as indented text.
  [[nodiscard]] std::string details() const;
};

/// The rules that fail and did not before, and those that failed and now hold.
struct RuleChanges {
  std::vector<std::string> broken;
  std::vector<std::string> fixed;
};

RuleChanges changes_between(std::span<const RuleResult> before, std::span<const RuleResult> now);

struct CampaignView {
  CampaignView(const CampaignRecord& shown, const Language& language, const RuleTable& table,
               const std::filesystem::path& folder, std::span<const KnownFinding> known);

  const CampaignRecord& record;
  /// The new ones first.
  std::vector<FindingView> findings;
  const RuleTable& rules;
  /// It is a table of rules, and not a search.
  bool lists_rules = false;
  bool fails_on_fixed = false;
  std::optional<RuleChanges> changes;

  [[nodiscard]] std::vector<const FindingView*> findings_of(const RuleResult& result) const;
  [[nodiscard]] std::string words_of(const RuleResult& result) const;
  /// Why the lack of findings proves too little, or "".
  [[nodiscard]] std::string doubt() const;
  /// "rules: 250 hold, 3 fail; 0 failures never examined"
  [[nodiscard]] std::string totals() const;
  /// Lines on what went untested: rules, and what each finding may hide.
  [[nodiscard]] std::vector<std::string> untested() const;

  [[nodiscard]] std::size_t new_findings() const;
  /// Whether it has a new finding, or a fixed one that the user wants to hear of.
  [[nodiscard]] bool is_red() const {
    return new_findings() > 0 || (fails_on_fixed && !record.fixed.empty());
  }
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
