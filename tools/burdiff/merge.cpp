// `burdiff merge`
#include "fuzz/store/merge.h"

#include "fuzz/kits.h"
#include "fuzz/store/folder.h"
#include "tools/burdiff/campaign_output.h"

namespace burdiff {

ExitCode merge_command(const Registry& registry, Arguments arguments) {
  Flags flags("burdiff merge", "Makes one campaign of several shards, or of campaigns with different seeds.",
              "Example:\n  parallel burdiff fuzz --runs 100000 --shard {}/4 --out shard{} ::: 1 2 3 4\n"
              "  burdiff merge shard? --out all\n\nExit codes: 0 no new findings, 1 new findings, 2 trouble, "
              "3 a shard is missing, or too little was tested.");
  std::vector<std::string> folders;
  CampaignOutput output;
  flags.texts("DIR", "", folders, "The campaigns' folders");
  flags.text("--out", "DIR", into(output.folder), "The folder for the whole");
  output.add_flags(flags, registry);
  if (!flags.parse(arguments)) return kAgree;
  if (folders.empty() || output.folder.empty()) throw Trouble("merge needs campaigns' folders and --out DIR");

  const CampaignRecord merged = merge_campaigns(folders);
  const Language& language = registry.language(merged.settings.language);
  CampaignFolder folder(output.folder, language, *kit_for(language.name).rules);
  if (const auto there = folder.load(); there && !includes_merge(merged, *there))
    throw Trouble(escape(output.folder) + " holds another campaign; choose another --out");
  folder.save(merged);
  return output.present(registry, merged);
}

}  // namespace burdiff
