#include "fuzz/oracle/diagnosis_json.h"
#include "fuzz/store/record_json.h"
#include "tools/report/campaign_view.h"

namespace burdiff {

std::string campaign_summary_json(const CampaignView& view) {
  nlohmann::json summary = nlohmann::json::parse(campaign_json(view.record, {}));
  for (const char* inner : {"witnesses", "retired", "progress", "hits", "fingerprint", "adopted",
                            "external_engines_escaped", "waiting", "dropped"})
    summary.erase(inner);
  summary["version"] = kResultsVersion;
  summary["inconclusive"] = view.doubt();
  if (view.changes)
    summary.update({{"newly_broken", view.changes->broken}, {"newly_fixed", view.changes->fixed}});
  for (std::size_t i = 0; i < view.record.rules.size(); ++i) {
    nlohmann::json& rule = summary["rules"][i];
    rule.erase("causes");
    rule["words"] = view.words_of(view.record.rules[i]);
    for (const FindingView* finding : view.findings_of(view.record.rules[i]))
      rule["findings"].push_back(finding->id);
  }
  for (const FindingView& finding : view.findings) {
    nlohmann::json entry =
        nlohmann::json::parse(finding_json(finding, view.record.settings.language, finding.reproduce));
    entry.update({{"first_run", finding.first_run},
                  {"known", finding.known},
                  {"program", finding.shown_witness().reduced.source.text},
                  {"may_hide", finding.may_hide()},
                  {"may_repeat", finding.may_repeat},
                  {"found_after_seconds", finding.found_after_seconds},
                  {"original", finding.original_path},
                  {"reduced", finding.reduced_path}});
    summary["findings"].push_back(std::move(entry));
  }
  return json_text(summary);
}

}  // namespace burdiff
