#include "fuzz/campaign/resumption.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace burdiff {

std::string conflict_with(const CampaignRecord& stored, const CampaignSettings& now) {
  const CampaignSettings& then = stored.settings;
  if (!stored.merged_from.empty()) return "was merged from others";
  if (then.language != now.language) return "has --lang " + escape(then.language);
  if (then.seed != now.seed) return fmt::format("has --seed {}", then.seed);
  if (then.profile != now.profile) return "has another --profile";
  if (then.fuel != now.fuel) return fmt::format("has --fuel {}", then.fuel);
  if (then.shard != now.shard || then.shards != now.shards)
    return fmt::format("has --shard {}/{}", then.shard, then.shards);
  // An engine that grows has less to avoid, so --avoid may change.
  if (then.selection == now.selection) return "";
  return escape(fmt::format("has other engines: {} {}", fmt::join(then.selection.engines, ","),
                            fmt::join(then.selection.externals, " ")));
}

std::string fingerprint_of(const Lineup& lineup) {
  namespace fs = std::filesystem;
  std::vector<fs::path> files{"/proc/self/exe"};
  for (const Contender& contender : lineup) {
    if (const auto& process = contender.kind->process)
      std::ranges::copy(process->files, std::back_inserter(files));
  }
  std::string stamps;
  for (const fs::path& file : files) {
    if (std::error_code ignored; fs::is_regular_file(file, ignored))
      stamps += fmt::format("{} {} ", fs::file_size(file, ignored),
                            fs::last_write_time(file, ignored).time_since_epoch().count());
  }
  return fmt::format("{:08x}", stable_hash(stamps));
}

}  // namespace burdiff
