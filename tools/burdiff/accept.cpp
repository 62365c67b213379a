// `burdiff accept`
#include <fmt/core.h>

#include "fuzz/speed/search_store.h"
#include "fuzz/store/known_file.h"
#include "fuzz/store/record_json.h"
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
  flags.text("DIR", "", into(folder), "The folder of a campaign, or of `burdiff bench --search`");
  flags.text("--known", "FILE", into(file), "The file, which is made if it is not there");
  flags.texts("--id", "ID", ids, "Accept only this finding; may be repeated");
  flags.text("--note", "TEXT", into(note), "Why, or where the bug is tracked");
  if (!flags.parse(arguments)) return kAgree;
  if (folder.empty() || file.empty()) throw Trouble("accept needs a campaign's folder and --known FILE");

  const auto report = [&](std::size_t added, std::size_t dropped, std::size_t in_all) {
    fmt::print("{}: {} accepted, {} dropped as fixed, {} in all\n", escape(file), added, dropped, in_all);
    return kAgree;
  };
  if (speed::is_search_folder(folder)) {
    const speed::Accepted accepted = speed::accept_misses(file, speed::load_search(folder), ids, note);
    return report(accepted.added, accepted.dropped, accepted.in_all);
  }

  const CampaignRecord record = load_campaign(folder);
  const std::vector<Finding> findings = findings_named(record, ids, folder);
  const std::vector<KnownFinding> known =
      std::filesystem::exists(file) ? load_known(file, registry) : std::vector<KnownFinding>{};
  std::set<std::size_t> dropped;
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (known[i].language == record.settings.language && std::ranges::count(record.fixed, known[i].id) > 0)
      dropped.insert(i);
  }
  std::vector<KnownFinding> added;
  for (const Finding& finding : findings) {
    for (const Witness& witness : finding.witnesses) {
      if (!is_known(witness, record, known))
        added.push_back(known_finding_of(finding, witness, record.settings, note));
    }
  }
  amend_known(file, dropped, added);
  return report(added.size(), dropped.size(), known.size() + added.size() - dropped.size());
}

}  // namespace burdiff
