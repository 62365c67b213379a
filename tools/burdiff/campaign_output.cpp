#include "tools/burdiff/campaign_output.h"

#include <fmt/core.h>

#include "tools/report/campaign_view.h"

namespace burdiff {

ExitCode CampaignOutput::present(const Registry& registry, const CampaignRecord& record) const {
  const CampaignView view(record, registry.language(record.settings.language), folder);
  fmt::print("{}", as_json ? campaign_summary_json(view) : campaign_text(view, Palette(stdout)));
  return view.findings.empty() ? kAgree : kDisagree;
}

}  // namespace burdiff
