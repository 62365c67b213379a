// What a campaign knows. All of it is stored, and the findings are derived from it.
#pragma once

#include <array>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "fuzz/oracle/diagnosis.h"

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

/// A program on which engines disagreed, with its reduction.
struct Witness {
  std::uint64_t campaign_seed = 0;
  std::uint64_t run = 0;
  /// The run after which it was met: later than `run` if it took a C compiler's batch to show it.
  std::uint64_t met_at = 0;
  /// Its symptom before reduction. Only the first few programs with each are reduced.
  std::string bucket;
  double found_after_seconds = 0;
  Trial original;
  Trial reduced;
  std::uint64_t original_tokens = 0;
  std::uint64_t tokens = 0;
  std::set<std::string> features;
  Diagnosis diagnosis;  ///< Of the reduced program.
  std::string reproduction_flags;

  [[nodiscard]] auto order() const { return std::tie(campaign_seed, met_at, run, bucket); }
};

/// How many programs of one symptom are reduced: more than one, since two bugs can look alike from outside.
inline constexpr std::size_t kWitnessesPerBucket = 4;

inline bool comes_before(const Witness& a, const Witness& b) { return a.order() < b.order(); }

struct CampaignPart {
  std::uint64_t seed = 0;
  std::uint64_t shard = 0;
  std::uint64_t shards = 1;
  bool operator==(const CampaignPart&) const = default;
};

struct CampaignRecord {
  CampaignSettings settings;
  std::uint64_t runs = 0;
  double seconds = 0;
  std::array<std::uint64_t, kTallyNames.size()> tallies{};
  /// In how many programs each pass fired, by "engine:pass".
  std::map<std::string, std::uint64_t> passes;
  /// How many programs also went through each C compiler.
  std::map<std::string, std::uint64_t> compiled;
  std::vector<ProgressSample> progress;
  /// In their order().
  std::vector<Witness> witnesses;
  /// The ids of known findings that no longer failed at the latest start.
  std::vector<std::string> fixed;
  std::vector<CampaignPart> merged_from;

  [[nodiscard]] std::size_t witnesses_in(const std::string& bucket, std::uint64_t seed) const {
    return std::count_if(witnesses.begin(), witnesses.end(), [&](const Witness& witness) {
      return witness.bucket == bucket && witness.campaign_seed == seed;
    });
  }
};

}  // namespace burdiff
