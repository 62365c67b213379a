#pragma once

#include "engines/process/files.h"
#include "fuzz/oracle/pool.h"
#include "fuzz/run/journal.h"
#include "fuzz/run/runs.h"

namespace burdiff {

/// Runs tests on real engines, in several jobs.
class ForkedRuns final : public Runs {
 public:
  /// `patience` is what `preflight` returned.
  ForkedRuns(const Subject& subject, std::size_t jobs, double patience);

  Diagnosis describe(const Failure& failure) override;
  std::vector<Trial> recall(History history) override { return journal_.read(history); }
  void run_singly() override { pool_.narrow(); }
  /// Ends its processes, until they are needed again.
  void rest();

  /// Called often. It may throw OutOfTime.
  std::function<void()> on_wait = [] {};

 private:
  struct Slot {
    Test test;
    std::optional<Result> result;
    /// Its job died, so it goes in no batch.
    bool is_suspect = false;
    bool killed_generator = false;
  };

  void perform(const Next& next, const Take& take) override;
  void note_death(Slot& slot);

  const Subject& subject_;
  Journal journal_;
  Pool pool_;
  Oracle oracle_;
  /// How many generated programs go to a job at once.
  std::size_t batch_size_ = 1;
  std::optional<TemporaryFolder> drafts_;
};

}  // namespace burdiff
