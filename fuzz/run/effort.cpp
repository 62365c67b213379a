#include "fuzz/run/effort.h"

namespace burdiff {

std::uint64_t cost_of(const Test& test, const Result& result) {
  constexpr std::uint64_t kTimeOut = 20;
  constexpr std::uint64_t kServerStart = 10;
  if (!result.ran) return 0;
  std::uint64_t cost = 1 + test.earlier.size();
  for (std::size_t i = 0; i < test.lineup.size(); ++i) {
    const Status status = result.examination.outcomes[i].status;
    if (status == Status::timed_out) return kTimeOut;
    if ((test.fresh || status == Status::crashed) && test.lineup[i].is_server()) cost += kServerStart;
  }
  return cost;
}

std::uint64_t load_of(const Test& test, const Result& result) {
  constexpr std::uint64_t kFuelPerRun = 500;
  constexpr std::uint64_t kMostRuns = 100;
  return cost_of(test, result) + std::min(result.length / kFuelPerRun, kMostRuns);
}

/// A run takes about 50 microseconds in process, a millisecond on a server, and 10 to 300 as a command.
Effort effort_for(const Failure& failure) {
  // What is as small as a probe has little to lose.
  constexpr std::size_t kProbeBytes = 100;
  const bool is_small = failure.trial.source.text.size() < kProbeBytes;
  const Contender& suspect = failure.dispute.suspect;
  const bool hangs = failure.symptom.kind == FailureKind::hang;
  if (!suspect.runs_commands()) {
    if (hangs) return {.reduction = 3000, .variants = 8, .experiments = 1};
    return {.reduction = 20000, .variants = 100, .experiments = 6, .numbers = 300, .sifts_by_cures = true};
  }
  if (hangs) return {.reduction = is_small ? 160U : 500U, .experiments = 1};
  if (failure.fresh) return {.reduction = 1200};
  if (suspect.is_server())
    return {.reduction = 3000, .variants = 32, .experiments = 4, .numbers = 150, .sifts_by_cures = true};
  return {.reduction = is_small ? 120U : 600U, .variants = 8, .experiments = 2, .numbers = 16};
}

}  // namespace burdiff
