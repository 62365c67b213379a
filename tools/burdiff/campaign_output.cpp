#include "tools/burdiff/campaign_output.h"

#include <fmt/core.h>

#include "engines/process/files.h"
#include "fuzz/kits.h"
#include "tools/flags/output_files.h"
#include "tools/report/github.h"

namespace burdiff {

void CampaignOutput::add_flags(Flags& flags, const Registry& registry) {
  flags.text(
      "--known", "FILE", [this, &registry](const std::string& path) { known = load_known(path, registry); },
      "Findings that are accepted; see `burdiff accept`");
  flags.flag("--json", as_json, "Print the results as JSON");
  flags.text(
      "--html", "FILE", [this](const std::string& path) { check_html_output(html = path); },
      "Write them as a self-contained page");
  flags.text(
      "--junit", "FILE", [this](const std::string& path) { check_junit_output(junit = path); },
      "Write them as JUnit XML");
}

ExitCode CampaignOutput::present(const Registry& registry, const CampaignRecord& record) const {
  const Language& language = registry.language(record.settings.language);
  CampaignView view(record, language, *kit_for(language.name).rules, folder, known);
  view.lists_rules = lists_rules;
  fmt::print("{}",
             as_json ? campaign_summary_json(view) : github::inert(campaign_text(view, Palette(stdout))));
  // They are checked again, since the campaign, or the other flag, may have made such a file.
  check_html_output(html);
  if (!html.empty()) write_result_file(html, campaign_html(view));
  check_junit_output(junit);
  if (!junit.empty()) write_result_file(junit, campaign_junit(view));
  if (github::is_present()) fmt::print(as_json ? stderr : stdout, "{}", github::annotations(view));
  github::add_to_summary(github::summary(view));
  return view.new_findings() > 0 ? kDisagree : view.doubt().empty() ? kAgree : kInconclusive;
}

}  // namespace burdiff
