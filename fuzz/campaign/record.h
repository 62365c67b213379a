// What a campaign knows. All of it is stored, and the findings are derived from it.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "fuzz/triage/standing.h"
#include "fuzz/triage/witness.h"

namespace burdiff {

/// What decides which programs are run and how they are judged. A campaign resumes only with the same.
struct CampaignSettings {
  std::string language;
  std::uint64_t seed = 0;
  std::uint64_t fuel = 0;
  Profile profile = Profile::exact;
  /// As selection_of gives it.
  Selection selection;
  /// It runs the programs whose numbers leave this remainder.
  std::uint64_t shard = 0;
  std::uint64_t shards = 1;
  /// The patterns of --avoid.
  std::vector<std::string> avoid;

  /// The number of the run that this shard makes after `done` others.
  [[nodiscard]] std::uint64_t run_after(std::uint64_t done) const { return shard + done * shards; }
};

/// How the runs ended. The names are those of campaign.json.
inline constexpr std::array<const char*, 6> kTallyNames{"halted",   "trapped",      "out_of_fuel",
                                                        "rejected", "inconclusive", "disagreed"};
enum class Tally : std::uint8_t { halted, trapped, out_of_fuel, rejected, inconclusive, disagreed };

struct ProgressSample {
  double seconds = 0;
  std::uint64_t runs = 0;
  std::uint64_t findings = 0;
};

struct CampaignPart {
  std::uint64_t seed = 0;
  std::uint64_t shard = 0;
  std::uint64_t shards = 1;

  bool operator==(const CampaignPart&) const = default;
};

struct CampaignRecord {
  CampaignSettings settings;
  /// Generated programs; the probes are not among them.
  std::uint64_t runs = 0;
  double seconds = 0;
  std::array<std::uint64_t, kTallyNames.size()> tallies{};
  /// In how many programs each pass fired, by "engine:pass".
  std::map<std::string, std::uint64_t> passes;
  /// How many programs also went through each C compiler.
  std::map<std::string, std::uint64_t> compiled;
  std::vector<ProgressSample> progress;
  std::vector<Witness> witnesses;
  /// How many generated programs each cause explains, by its id.
  std::map<std::string, std::uint64_t> hits;
  /// Failures that no cause explains, and that were not looked into.
  std::uint64_t unexplained = 0;
  std::vector<CampaignPart> merged_from;

  // The rest is of the latest start.

  /// It tells when an engine's files have changed.
  std::string fingerprint;
  std::vector<RuleResult> rules;
  /// Time-outs that there was no time to repeat.
  std::uint64_t unsettled = 0;
  /// The ids of known findings that no longer fail.
  std::vector<std::string> fixed;
  /// For each known finding that states no cause, the id of the cause of its program, or "" for none.
  std::map<std::string, std::string> adopted;

  [[nodiscard]] std::uint64_t tally(Tally which) const { return tallies[static_cast<std::size_t>(which)]; }
  [[nodiscard]] std::size_t rules_that(Standing standing) const {
    return std::count_if(rules.begin(), rules.end(),
                         [=](const RuleResult& each) { return each.standing == standing; });
  }
};

}  // namespace burdiff
