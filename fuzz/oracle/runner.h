#pragma once

#include <memory>
#include <span>
#include <vector>

#include "fuzz/oracle/lineup.h"
#include "fuzz/oracle/timed_runs.h"
#include "fuzz/oracle/trial.h"

namespace burdiff {

/// Runs trials in this process, with no protection from an engine that crashes or hangs. The oracle keeps
/// one in a worker; libFuzzer targets, which bring their own protection, use one directly.
class Runner {
 public:
  explicit Runner(const Language& language) : language_(language), timed_(language) {}

  /// Parses a trial, and returns its number.
  std::size_t add(Trial trial);
  void clear();

  /// Lets an engine compile the trials of these numbers together.
  void prepare(const Contender& contender, std::span<const std::size_t> numbers);

  /// An exception from the engine, other than Trouble, is reported as its crash.
  Outcome run(const Contender& contender, std::size_t number);

  /// One trial on a whole lineup.
  std::vector<Outcome> run_all(const Lineup& lineup, Trial trial);

 private:
  struct Entry {
    Request request;
    std::string input;
    std::unique_ptr<Program> program;
    std::string rejection;  ///< If set, the program holds its source and nothing else.
  };

  Engine& engine_for(const Contender& contender);
  Outcome check_uncounted(const Contender& contender, const Entry& entry, Outcome counted);

  const Language& language_;
  std::vector<Entry> entries_;
  std::vector<std::pair<Contender, std::unique_ptr<Engine>>> engines_;
  TimedRuns timed_;
};

}  // namespace burdiff
