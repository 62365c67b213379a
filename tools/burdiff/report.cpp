// `burdiff report`
#include <fmt/core.h>

#include "fuzz/store/record_json.h"
#include "tools/burdiff/campaign_output.h"

namespace burdiff {

ExitCode report_command(const Registry& registry, Arguments arguments) {
  Flags flags(
      "burdiff report",
      "Shows a campaign's results, and writes them as HTML or JUnit XML. It runs no engine.",
      "Example:\n  burdiff report out --html report.html --junit junit.xml\n\n"
      "With no --html, --junit or --json it writes DIR/report.html. Exit codes: 0 written, 2 trouble.");
  CampaignOutput output;
  flags.text("DIR", "", into(output.folder), "The campaign's folder");
  output.add_flags(flags, registry);
  if (!flags.parse(arguments)) return kAgree;
  if (output.folder.empty()) throw Trouble("report needs a campaign's folder");
  if (output.html.empty() && output.junit.empty() && !output.as_json)
    output.html = std::filesystem::path(output.folder) / "report.html";
  output.present(registry, load_campaign(output.folder));
  if (!output.html.empty()) fmt::print(stderr, "wrote {}\n", escape(output.html));
  return kAgree;
}

}  // namespace burdiff
