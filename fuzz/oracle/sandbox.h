#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "fuzz/oracle/lineup.h"
#include "fuzz/oracle/trial.h"
#include "fuzz/oracle/worker.h"

namespace burdiff {

/// Runs engines in a worker process that is reused, and replaced when an engine takes it down.
class Sandbox {
 public:
  explicit Sandbox(const Language& language);

  /// The outcomes by trial, then by contender. `crashed` and `timed_out` are among the possible statuses.
  std::vector<std::vector<Outcome>> run(const Lineup& lineup, std::span<const Trial> trials);

  /// The next run gets a new worker, and so new engines.
  void restart() { worker_.reset(); }

  /// Called about every 10 ms while an engine keeps us waiting. It may throw to give up.
  std::function<void(const Contender&)> on_wait;

 private:
  /// In memory that the worker shares, so that it can be read after a crash.
  struct Progress {
    static constexpr std::size_t kNoTrial = SIZE_MAX;
    std::atomic<std::uint64_t> steps;
    std::atomic<std::size_t> trial;  ///< kNoTrial while parsing or compiling.
  };

  struct Attempt {
    std::vector<Outcome> outcomes;
    std::optional<Outcome> failure;
  };

  [[nodiscard]] Worker::Service make_service() const;
  std::string take_errors();
  Attempt attempt(const Contender& contender, std::span<const Trial> trials,
                  const std::vector<std::size_t>& numbers);
  std::optional<Outcome> watch(const Contender& contender, std::span<const Trial> trials);

  const Language& language_;
  std::unique_ptr<Progress, void (*)(Progress*)> progress_;
  /// The worker's standard error, which holds the last words of an engine that takes it down.
  Descriptor errors_;
  std::unique_ptr<Worker> worker_;
  std::size_t trials_served_ = 0;
  bool hosts_servers_ = false;
  bool worker_has_trials_ = false;
};

}  // namespace burdiff
