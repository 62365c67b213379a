#include "tools/report/junit.h"
#include "tools/report/rule_table.h"

namespace burdiff {

std::string campaign_junit(const CampaignView& view) {
  using Result = JunitCase::Result;
  std::vector<JunitCase> cases{{.name = "campaign ran", .seconds = view.record.seconds}};
  if (const std::string doubt = view.doubt(); !doubt.empty())
    cases[0] = {cases[0].name, Result::error, cases[0].seconds, doubt};
  std::set<const FindingView*> shown;
  for (const RuleResult& rule : view.lists_rules ? view.record.rules : std::vector<RuleResult>{}) {
    JunitCase& test = cases.emplace_back(
        JunitCase{rule.rule, rule.standing == Standing::holds ? Result::passed : Result::skipped, 0,
                  standing_text(rule)});
    for (const FindingView* finding : view.findings_of(rule)) {
      if (!finding->known) test.result = Result::failure;
      test.message = finding->title();
      test.details += finding->details();
      shown.insert(finding);
    }
  }
  for (const FindingView& finding : view.findings) {
    if (shown.contains(&finding)) continue;
    cases.push_back({finding.id, finding.known ? Result::skipped : Result::failure, 0, finding.title(),
                     finding.details()});
  }
  for (const std::string& id : view.record.fixed) cases.push_back({.name = id + " (fixed)"});
  return junit_xml("burdiff." + view.record.settings.language, cases);
}

}  // namespace burdiff
