#pragma once

#include <list>
#include <memory>

#include "fuzz/oracle/lineup.h"

namespace burdiff {

/// Runs that are measurements. Each program gets an engine object of its own, which compiles it before the
/// clock starts and is kept, so that a repetition costs no second compilation.
class TimedRuns {
 public:
  explicit TimedRuns(const Language& language) : language_(language) {}

  /// The outcome has its usage.
  Outcome run(const Contender& contender, const Program& program, const Request& request,
              std::string_view input);

 private:
  struct Compiled {
    std::string label;
    std::unique_ptr<Program> program;
    std::unique_ptr<Engine> engine;
  };

  const Language& language_;
  /// The one that was used last comes first.
  std::list<Compiled> compiled_;
};

/// Runs a program that the engine has prepared. A profiler can count within this function, by its name.
Outcome run_for_measurement(Engine& engine, const Program& program, const Request& request,
                            std::string_view input);

}  // namespace burdiff
