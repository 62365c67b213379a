// `burdiff merge`
#include "fuzz/campaign/merge.h"

#include "fuzz/campaign/folder.h"
#include "tools/burdiff/campaign_output.h"

namespace burdiff {

ExitCode merge_command(const Registry& registry, Arguments arguments) {
  Flags flags("burdiff merge", "Makes one campaign of several shards, or of campaigns with different seeds.",
              "Example:\n  parallel burdiff fuzz --runs 100000 --shard {}/4 --out shard{} ::: 1 2 3 4\n"
              "  burdiff merge shard? --out all\n\nExit codes: 0 no new findings, 1 new findings, 2 trouble, "
              "3 too little was compared.");
  std::vector<std::string> folders;
  CampaignOutput output;
  flags.texts("DIR", "", folders, "The campaigns' folders");
  flags.text("--out", "DIR", into(output.folder), "The folder for the whole");
  output.add_flags(flags, registry);
  if (!flags.parse(arguments)) return kAgree;
  if (folders.empty() || output.folder.empty()) throw Trouble("merge needs campaigns' folders and --out DIR");

  const CampaignRecord merged = merge_campaigns(folders);
  CampaignFolder folder(output.folder, registry.language(merged.settings.language));
  if (const auto there = folder.load()) {
    // Only a merge of these same parts, or of some of them, can be replaced with nothing lost.
    const auto& parts = there->merged_from;
    const auto is_included = [&](const CampaignPart& part) {
      return std::count(merged.merged_from.begin(), merged.merged_from.end(), part) > 0;
    };
    if (parts.empty() || !std::all_of(parts.begin(), parts.end(), is_included)) {
      throw Trouble(escape(output.folder) + " holds another campaign; choose another --out");
    }
  }
  folder.save(merged);
  return output.present(registry, merged);
}

}  // namespace burdiff
