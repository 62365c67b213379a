// `burdiff accept`
#include <fmt/core.h>

#include "fuzz/campaign/known.h"
#include "fuzz/campaign/record_json.h"
#include "tools/burdiff/subcommands.h"
#include "tools/flags/flags.h"

namespace burdiff {

ExitCode accept_command(const Registry& registry, Arguments arguments) {
  Flags flags("burdiff accept",
              "Adds a campaign's findings to a file of known ones, and drops those that it found fixed.",
              "Example:\n  burdiff accept out --known known.json\n  burdiff fuzz --time 60 --out next "
              "--known known.json");
  std::string folder;
  std::string file;
  std::string note;
  std::vector<std::string> ids;
  flags.text("DIR", "", into(folder), "The campaign's folder");
  flags.text("--known", "FILE", into(file), "The file, which is made if it is not there");
  flags.texts("--id", "ID", ids, "Accept only this finding; may be repeated");
  flags.text("--note", "TEXT", into(note), "Why, or where the bug is tracked");
  if (!flags.parse(arguments)) return kAgree;
  if (folder.empty() || file.empty()) throw Trouble("accept needs a campaign's folder and --known FILE");

  const CampaignRecord record = load_campaign(folder);
  const std::vector<Finding> findings = distinct_findings(record);
  for (const std::string& id : ids) {
    if (std::none_of(findings.begin(), findings.end(),
                     [&](const Finding& finding) { return finding.id == id; })) {
      throw Trouble(fmt::format("{} has no finding '{}'", escape(folder), escape(id)));
    }
  }
  std::vector<KnownFinding> known =
      std::filesystem::exists(file) ? load_known(file, registry) : std::vector<KnownFinding>{};
  const std::size_t dropped = std::erase_if(known, [&](const KnownFinding& entry) {
    return entry.language == record.settings.language &&
           std::count(record.fixed.begin(), record.fixed.end(), entry.id) > 0;
  });
  const std::vector<KnownFinding> before = known;
  for (const Finding& finding : findings) {
    if (is_known(finding, record, before) ||
        (!ids.empty() && std::count(ids.begin(), ids.end(), finding.id) == 0))
      continue;
    known.push_back(known_finding_of(finding, record.settings.language, note));
  }
  save_known(file, known);
  fmt::print("{}: {} accepted, {} dropped as fixed, {} in all\n", escape(file), known.size() - before.size(),
             dropped, known.size());
  return kAgree;
}

}  // namespace burdiff
