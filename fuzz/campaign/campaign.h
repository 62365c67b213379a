// A campaign, from start to end:
//
//     1. the programs of known findings are run, so that their causes are avoided from the first review.h
//     2. the probes are run, and each failure is examined at once casebook.h
//     3. the witnesses of earlier starts are run again review.h
//     4. generated programs are run, and their failures wait in a queue for triage search_loop.h
//
// All that it learns goes into a CampaignRecord, from which verdict.h tells whether it may be called green.
#pragma once

#include <filesystem>
#include <functional>

#include "fuzz/run/subject.h"
#include "fuzz/store/known.h"

namespace burdiff {

/// When a campaign ends, and how much of the machine it takes.
struct CampaignBudget {
  /// Of all shards together, earlier starts included.
  std::uint64_t runs = UINT64_MAX;
  /// How long this start of the campaign may take. Earlier starts do not count.
  double seconds = 1e18;
  std::size_t max_findings = SIZE_MAX;
  /// These do not count toward max_findings, and each is tried to see whether it is fixed.
  std::vector<KnownFinding> known;
  std::size_t jobs = 1;
  /// All the probes, those of rejected text too, and no generated program.
  bool probes_only = false;
};

struct CampaignProgress {
  double seconds = 0;
  std::uint64_t runs = 0;
  /// How many findings there are that no known file accepts.
  std::size_t findings = 0;
  std::size_t probes_done = 0;
  std::size_t probes_left = 0;
  /// Failures that have not been examined yet.
  std::size_t waiting = 0;
};

struct CampaignObserver {
  /// Asked often whether it is time to show the progress, which is then worked out.
  std::function<bool()> is_due;
  std::function<void(const CampaignProgress&)> show;
};

/// Starts or resumes the campaign in `folder`; with none, nothing is stored. Ctrl-C ends it as the budget
/// does; the caller should hold an InterruptGuard to report on it before the signal takes effect.
CampaignRecord run_campaign(const Subject& subject, const CampaignSettings& settings,
                            const std::filesystem::path& folder, const CampaignBudget& budget,
                            const CampaignObserver& observer);

}  // namespace burdiff
