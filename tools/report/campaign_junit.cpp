#include "tools/report/campaign_view.h"
#include "tools/report/junit.h"

namespace burdiff {

std::string campaign_junit(const CampaignView& view) {
  using Result = JunitCase::Result;
  std::vector<JunitCase> cases{{.name = "campaign ran", .seconds = view.record.seconds}};
  for (const FindingView& finding : view.findings) {
    cases.push_back({finding.id, finding.known ? Result::skipped : Result::failure, 0, finding.title(),
                     finding.details()});
  }
  for (const std::string& id : view.record.fixed) cases.push_back({.name = id + " (fixed)"});
  return junit_xml("burdiff." + view.record.settings.language, cases);
}

}  // namespace burdiff
