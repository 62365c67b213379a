#include "tools/burdiff/campaign_output.h"

#include <fmt/core.h>

#include "engines/process/files.h"
#include "fuzz/kits.h"
#include "fuzz/store/known_file.h"
#include "tools/burdiff/report_flags.h"
#include "tools/flags/output_files.h"
#include "tools/report/github.h"

namespace burdiff {

void CampaignOutput::add_flags(Flags& flags, const Registry& registry) {
  flags.text(
      "--known", "FILE", [this, &registry](const std::string& path) { known = load_known(path, registry); },
      "Findings that are accepted; see `burdiff accept`");
  flags.flag("--fail-on-fixed", fails_on_fixed, "Exit 1 if a known finding no longer fails");
  add_report_flags(flags, as_json, html, junit);
}

ExitCode CampaignOutput::present(const Registry& registry, const CampaignRecord& record) const {
  const Language& language = registry.language(record.settings.language);
  CampaignView view(record, language, *kit_for(language.name).rules, folder, known);
  view.lists_rules = lists_rules;
  view.fails_on_fixed = fails_on_fixed;
  if (earlier_rules) view.changes = changes_between(*earlier_rules, record.rules);
  fmt::print("{}",
             as_json ? campaign_summary_json(view) : github::inert(campaign_text(view, Palette(stdout))));
  // They are checked again, since the campaign, or the other flag, may have made such a file.
  check_html_output(html);
  if (!html.empty()) write_result_file(html, campaign_html(view));
  check_junit_output(junit);
  if (!junit.empty()) write_result_file(junit, campaign_junit(view));
  if (github::is_present()) fmt::print(as_json ? stderr : stdout, "{}", github::annotations(view));
  github::add_to_summary(github::summary(view));
  return view.is_red() ? kDisagree : view.doubt().empty() ? kAgree : kInconclusive;
}

}  // namespace burdiff
