// The conformance table, as reports show it.
#pragma once

#include "tools/report/campaign_view.h"

namespace burdiff {

/// "250 hold, 3 fail, 12 blocked"
std::string rule_counts(const CampaignView& view);
/// A line for each reason why some rules went untested, with the broadest of them.
std::vector<std::string> untested_rules(const CampaignView& view);
/// "holds", "blocked by print/byte"
std::string standing_text(const RuleResult& result);

/// A line for each rule, and under one that fails its finding.
std::string rule_table_text(const CampaignView& view, const Palette& palette);
std::string rule_table_html(const CampaignView& view);

}  // namespace burdiff
