#pragma once

#include "fuzz/kit/kit.h"
#include "fuzz/oracle/runner.h"

namespace burdiff::props {

/// A language under test: its kit, and every engine at every level, in this process.
class Testbed {
 public:
  explicit Testbed(std::string_view name, Registry engines = builtin_registry());

  /// One for each contender, the reference first.
  std::vector<Outcome> run(const Trial& trial) { return runner_.run_all(lineup, trial); }
  Outcome run(const Contender& contender, const Trial& trial) {
    return runner_.run_all({contender}, trial)[0];
  }

  const Registry registry;
  const Language& language;
  const Kit kit;
  const Lineup lineup;

 private:
  Runner runner_;
};

/// Fails the current property unless the outcomes are alike. `who` made the second.
void require_alike(const Outcome& expected, const Outcome& actual, const Contender& who);

/// Fails it unless `shorter` printed the beginning of what `longer` printed.
void require_prefix(const Outcome& shorter, const Outcome& longer, const Contender& who);

/// The names of the languages that have a kit.
std::vector<std::string> fuzzed_languages();

}  // namespace burdiff::props
