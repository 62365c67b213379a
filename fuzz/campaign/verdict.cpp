#include "fuzz/campaign/verdict.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fuzz/store/merge.h"

namespace burdiff {
namespace {

std::string so_many(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string first_few(std::vector<std::string> names) {
  constexpr std::size_t kMostNamed = 4;
  const std::string more =
      names.size() > kMostNamed ? fmt::format(", and {} more", names.size() - kMostNamed) : "";
  names.resize(std::min(names.size(), kMostNamed));
  return fmt::format("{}{}", fmt::join(names, ", "), more);
}

}  // namespace

std::string doubt_about(const CampaignRecord& record, bool lists_rules) {
  constexpr std::uint64_t kOneIn = 10;
  std::vector<std::string> missing;
  for (const auto& [seed, shard, shards] : missing_shards(record))
    missing.push_back(fmt::format("{}/{} of seed {}", shard == 0 ? shards : shard, shards, seed));
  if (!missing.empty())
    return fmt::format("the merge is missing {}: {}", so_many(missing.size(), "shard"), first_few(missing));
  if (record.unsettled > 0)
    return "an engine timed out, and that did not repeat, or the time was up before it could be tried again";
  if (record.build_agreed * kOneIn < record.build_runs)
    return fmt::format("the engines could be shown to agree on only {} of {} programs", record.build_agreed,
                       record.build_runs);
  const std::size_t unprobed = record.rules_that(Standing::untested);
  if (lists_rules && unprobed > 0)
    return fmt::format("it ended with {} still to be probed", so_many(unprobed, "rule"));
  if (record.probes_left > 0)
    return fmt::format("it ended with {} still to be run", so_many(record.probes_left, "probe"));
  if (record.unexplained > 0)
    return fmt::format("{} never examined; a longer campaign in the same folder goes on with that",
                       so_many(record.unexplained, "failure") + (record.unexplained == 1 ? " was" : " were"));
  const std::size_t holding = record.rules_that(Standing::holds);
  const std::size_t tried = record.rules.size() - unprobed - record.rules_that(Standing::avoided) -
                            record.rules_that(Standing::not_portable);
  if (record.build_runs == 0 && (holding == 0 || holding * kOneIn < tried))
    return fmt::format("only {} of {} could be shown to hold", holding, so_many(tried, "rule"));
  if (!record.gave_up.empty())
    return fmt::format("an engine stopped at a limit on tiny programs, the probes of {}",
                       escape(first_few(record.gave_up)));
  return "";
}

}  // namespace burdiff
