// The hot half of a campaign: generate, run, judge, and count what known causes explain. Each job does this.
#pragma once

#include "fuzz/campaign/record.h"
#include "fuzz/triage/lab.h"

namespace burdiff {

struct ScreeningTask {
  /// The `count` runs of the shard that follow its first `done`.
  std::uint64_t done = 0;
  std::uint64_t count = 0;
  Breakage breakage;
  /// If set, each program that is about to meet the reference unprotected is first written here.
  std::string draft_file;
};

/// A failure that no known cause explains.
struct Unexplained {
  /// Earlier than the run in hand if it took a C compiler's batch to show it.
  std::uint64_t run = 0;
  Failure failure;
};

/// What one run adds to the record.
struct Screened {
  Tally tally = Tally::halted;
  std::vector<std::uint32_t> passes_fired;  ///< By contender.
  std::vector<std::string> hits;            ///< The ids of causes.
  std::vector<Unexplained> failures;
  std::string compiler;        ///< If a batch went through one after this run,
  std::uint64_t compiled = 0;  ///< and its size.
};

void fields(auto& wire, ScreeningTask& x) { wire(x.done, x.count, x.breakage, x.draft_file); }
void fields(auto& wire, Unexplained& x) { wire(x.run, x.failure); }
void fields(auto& wire, Screened& x) {
  wire(x.tally, x.passes_fired, x.hits, x.failures, x.compiler, x.compiled);
}

class Screener {
 public:
  Screener(const Subject& subject, const CampaignSettings& settings, double patience);

  /// It stops after a run with an unexplained failure, since that may change the programs that follow.
  std::vector<Screened> screen(const ScreeningTask& task);

 private:
  [[nodiscard]] RuleSet rules_to_avoid(std::uint64_t run) const;
  [[nodiscard]] std::optional<Trial> trial_for(std::uint64_t run) const;
  [[nodiscard]] RuleSet rules_of(const Trial& trial) const;
  void sort_failures(std::uint64_t run, const Lineup& lineup, const Trial& trial,
                     const Examination& examination, Screened& screened);
  void add_compiler_batch(std::uint64_t run, Screened& screened);

  const Subject& subject_;
  const CampaignSettings& settings_;
  double patience_;
  Oracle oracle_;
  /// The lineup's C engines, each with gcc or clang in place of libtcc.
  Lineup compiling_;
  const ScreeningTask* task_ = nullptr;
};

}  // namespace burdiff
