#pragma once

#include <filesystem>
#include <functional>

#include "fuzz/campaign/known.h"

namespace burdiff {

/// When a campaign ends, and how much of the machine it takes.
struct CampaignBudget {
  /// Of all shards together, earlier starts included.
  std::uint64_t runs = UINT64_MAX;
  /// Of this start.
  double seconds = 1e18;
  std::size_t max_findings = SIZE_MAX;
  /// These do not count toward max_findings, and each is tried to see whether it is fixed.
  std::vector<KnownFinding> known;
  std::size_t jobs = 1;
  /// All the probes, those of rejected text too, and no generated program.
  bool probes_only = false;
};

struct CampaignObserver {
  /// Called often. `activity` is empty, or says what is being looked into.
  std::function<void(const CampaignRecord&, std::size_t findings, const std::string& activity)> on_progress;
};

/// Starts or resumes the campaign in `folder`; with none, nothing is stored. Ctrl-C ends it as the budget
/// does; the caller should hold an InterruptGuard to report on it before the signal takes effect.
CampaignRecord run_campaign(const Subject& subject, const CampaignSettings& settings,
                            const std::filesystem::path& folder, const CampaignBudget& budget,
                            const CampaignObserver& observer);

}  // namespace burdiff
