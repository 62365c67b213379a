// What a campaign knows. All of it is stored, and the findings are derived from it.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "fuzz/cause/findings.h"
#include "fuzz/cause/standing.h"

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
  /// Those of --only.
  std::vector<std::string> only;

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

/// A generated program that failed and has not been examined, with all that it takes to make it again.
struct WaitingRun {
  std::uint64_t run = 0;
  std::vector<std::string> avoid;
  std::vector<std::string> passes_off;
  std::vector<std::string> rewrites;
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
  /// How many generated programs each cause covers, by its key.
  std::map<std::string, std::uint64_t> hits;
  std::vector<CampaignPart> merged_from;

  // These are of the engines as they are now, and start afresh when the fingerprint changes.

  /// It tells when an engine's files have changed.
  std::string fingerprint;
  /// How many programs they ran, and on how many they agreed.
  std::uint64_t build_runs = 0;
  std::uint64_t build_agreed = 0;
  /// The next start examines these.
  std::vector<WaitingRun> waiting;
  /// Failures for which there was no room even there.
  std::uint64_t dropped = 0;

  // The rest is of the latest start.

  /// All failures that were never examined: those above, those of probes, and stored programs that were not
  /// tried.
  std::uint64_t unexplained = 0;
  std::uint64_t probes_done = 0;
  std::uint64_t probes_left = 0;
  /// The rules on whose tiny probes an engine stopped at a limit.
  std::vector<std::string> gave_up;
  std::vector<RuleResult> rules;
  /// Time-outs that did not repeat, or that there was no time to repeat.
  std::uint64_t unsettled = 0;
  /// The ids of known findings that no longer fail.
  std::vector<std::string> fixed;
  /// By the key of a known finding whose stated cause did not stand, the key of the cause that its program
  /// has now, or "" if it does not fail as it did.
  std::map<std::string, std::string> adopted;

  [[nodiscard]] std::vector<Finding> findings() const { return distinct_findings(witnesses, hits); }
  [[nodiscard]] std::uint64_t tally(Tally which) const { return tallies[static_cast<std::size_t>(which)]; }
  [[nodiscard]] std::size_t rules_that(Standing standing) const {
    return std::count_if(rules.begin(), rules.end(),
                         [=](const RuleResult& each) { return each.standing == standing; });
  }
};

}  // namespace burdiff
