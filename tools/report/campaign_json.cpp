#include "fuzz/campaign/record_json.h"
#include "fuzz/oracle/diagnosis_json.h"
#include "tools/report/campaign_view.h"

namespace burdiff {

std::string campaign_summary_json(const CampaignView& view) {
  nlohmann::json summary = nlohmann::json::parse(campaign_json(view.record, {}));
  summary.erase("witnesses");
  summary.erase("progress");
  for (const FindingView& finding : view.findings) {
    nlohmann::json entry =
        nlohmann::json::parse(finding_json(finding, view.record.settings.language, finding.reduced_path));
    entry.update({{"first_run", finding.first_run},
                  {"known", finding.known},
                  {"found_after_seconds", finding.found_after_seconds},
                  {"original", finding.original_path},
                  {"reduced", finding.reduced_path}});
    summary["findings"].push_back(std::move(entry));
  }
  return json_text(summary);
}

}  // namespace burdiff
