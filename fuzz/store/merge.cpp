#include "fuzz/store/merge.h"

#include <fmt/core.h>

#include <numeric>

#include "fuzz/store/older.h"
#include "fuzz/store/record_json.h"

namespace burdiff {
namespace {

bool overlap(const CampaignPart& a, const CampaignPart& b) {
  const std::uint64_t period = std::gcd(a.shards, b.shards);
  return a.seed == b.seed && (period == 0 || a.shard % period == b.shard % period);
}

void add_missing(std::vector<std::string>& all, const std::vector<std::string>& more) {
  for (const std::string& item : more) {
    if (std::count(all.begin(), all.end(), item) == 0) all.push_back(item);
  }
}

/// A rule fails if it does in any part, and is otherwise as far as any part got with it.
void add_rules(std::vector<RuleResult>& all, const std::vector<RuleResult>& more) {
  const auto rank = [](const RuleResult& result) {
    return std::pair(result.standing != Standing::fails, result.standing);
  };
  for (const RuleResult& result : more) {
    const auto same = std::find_if(all.begin(), all.end(),
                                   [&](const RuleResult& each) { return each.rule == result.rule; });
    if (same == all.end()) {
      all.push_back(result);
    } else if (rank(result) < rank(*same)) {
      *same = result;
    }
  }
}

/// As if the parts had run side by side.
std::vector<ProgressSample> merge_progress(std::span<const CampaignRecord> parts,
                                           const CampaignRecord& merged) {
  constexpr int kSamples = 100;
  const std::vector<Finding> findings = merged.findings();
  std::vector<ProgressSample> samples;
  for (int i = 0; i <= kSamples; ++i) {
    ProgressSample& sample =
        samples.emplace_back(ProgressSample{i == kSamples ? merged.seconds : merged.seconds * i / kSamples});
    for (const CampaignRecord& part : parts) {
      const auto last =
          std::find_if(part.progress.rbegin(), part.progress.rend(),
                       [&](const ProgressSample& each) { return each.seconds <= sample.seconds; });
      if (last != part.progress.rend()) sample.runs += last->runs;
    }
    for (const Finding& finding : findings)
      sample.findings += finding.found_after_seconds <= sample.seconds ? 1 : 0;
  }
  return samples;
}

void add_part(CampaignRecord& merged, const CampaignRecord& part, const std::string& folder) {
  const CampaignSettings& settings = part.settings;
  if (settings.language != merged.settings.language || settings.profile != merged.settings.profile) {
    throw Trouble(escape(folder) + ": its language or profile is not that of the campaigns before it");
  }
  for (const CampaignPart& piece :
       part.merged_from.empty() ? std::vector<CampaignPart>{{settings.seed, settings.shard, settings.shards}}
                                : part.merged_from) {
    if (std::any_of(merged.merged_from.begin(), merged.merged_from.end(),
                    [&](const CampaignPart& other) { return overlap(piece, other); })) {
      throw Trouble(fmt::format("{}: it ran programs of seed {} that a campaign before it ran too",
                                escape(folder), piece.seed));
    }
    merged.merged_from.push_back(piece);
  }
  add_missing(merged.settings.selection.engines, settings.selection.engines);
  add_missing(merged.settings.selection.externals, settings.selection.externals);
  add_missing(merged.fixed, part.fixed);
  add_missing(merged.settings.avoid, settings.avoid);
  add_rules(merged.rules, part.rules);
  for (const Witness& witness : part.witnesses) {
    // Each part ran the same probes.
    const auto is_same = [&](const Witness& other) { return other.file == witness.file; };
    const auto same = std::find_if(merged.witnesses.begin(), merged.witnesses.end(), is_same);
    if (same == merged.witnesses.end()) {
      merged.witnesses.push_back(witness);
    } else {
      same->retired = same->retired && witness.retired;
    }
  }
  for (const auto& [entry, cause] : part.adopted) {
    if (merged.adopted[entry].empty()) merged.adopted[entry] = cause;
  }
  for (const auto& [cause, count] : part.hits) merged.hits[cause] += count;
  merged.unexplained += part.unexplained;
  merged.build_runs += part.build_runs;
  merged.build_agreed += part.build_agreed;
  merged.probes_done = std::max(merged.probes_done, part.probes_done);
  merged.probes_left = std::max(merged.probes_left, part.probes_left);
  add_missing(merged.gave_up, part.gave_up);
  merged.unsettled += part.unsettled;
  merged.runs += part.runs;
  merged.seconds = std::max(merged.seconds, part.seconds);
  for (std::size_t i = 0; i < merged.tallies.size(); ++i) merged.tallies[i] += part.tallies[i];
  for (const auto& [pass, count] : part.passes) merged.passes[pass] += count;
  for (const auto& [compiler, count] : part.compiled) merged.compiled[compiler] += count;
}

}  // namespace

CampaignRecord merge_campaigns(std::span<const std::string> folders) {
  std::vector<CampaignRecord> parts;
  for (const std::string& folder : folders) parts.push_back(load_campaign(folder));
  CampaignRecord merged{.settings = parts.front().settings};
  merged.settings.shard = 0;
  merged.settings.shards = 1;
  for (std::size_t i = 0; i < parts.size(); ++i) add_part(merged, parts[i], folders[i]);
  older::group_version1(merged);
  merged.progress = merge_progress(parts, merged);
  return merged;
}

bool includes_merge(const CampaignRecord& merged, const CampaignRecord& earlier) {
  const auto has_part = [&](const CampaignPart& part) {
    return std::ranges::count(merged.merged_from, part) > 0;
  };
  const auto has_witness = [&](const Witness& witness) {
    return std::ranges::count(merged.witnesses, witness.file, &Witness::file) > 0;
  };
  return !earlier.merged_from.empty() && earlier.settings.language == merged.settings.language &&
         earlier.settings.profile == merged.settings.profile &&
         std::ranges::all_of(earlier.merged_from, has_part) &&
         std::ranges::all_of(earlier.witnesses, has_witness);
}

std::vector<CampaignPart> missing_shards(const CampaignRecord& merged) {
  std::vector<CampaignPart> missing;
  std::set<std::uint64_t> seeds;
  for (const CampaignPart& part : merged.merged_from) seeds.insert(part.seed);
  for (const std::uint64_t seed : seeds) {
    // Shards of 2 and shards of 4 can make one whole, so the gaps are named in the finest division.
    constexpr std::uint64_t kFinest = 1'000'000;
    std::uint64_t shards = 1;
    for (const CampaignPart& part : merged.merged_from) {
      if (part.seed == seed)
        shards = std::min(kFinest, std::lcm(shards, std::max<std::uint64_t>(part.shards, 1)));
    }
    for (std::uint64_t shard = 1; shard <= shards; ++shard) {
      const CampaignPart wanted{seed, shard % shards, shards};
      if (std::ranges::none_of(merged.merged_from, std::bind_front(overlap, wanted)))
        missing.push_back(wanted);
    }
  }
  return missing;
}

}  // namespace burdiff
