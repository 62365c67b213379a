#pragma once

#include "engines/registry.h"
#include "fuzz/kit/kit.h"
#include "fuzz/oracle/lineup.h"

namespace burdiff {

/// What is tested, with its names looked up.
struct Subject {
  const Registry& registry;
  const Language& language;
  const Kit& kit;
  Lineup lineup;
  Profile profile = Profile::exact;
  Limits limits;
  /// What the user says that the engines do not have yet. No program that uses one is run.
  RuleSet avoided;
  /// If there are any, only these are probed, and each generated program uses one.
  RuleSet only;
  /// The user's own programs, which are run and mutated among the generated ones.
  std::vector<Trial> corpus;

  [[nodiscard]] const RuleTable& rules() const { return *kit.rules; }

  /// Whether it is worth sending text that our own parser refuses.
  [[nodiscard]] bool tries_invalid_text() const {
    return profile == Profile::exact && !kit.stray_text.empty() &&
           std::ranges::any_of(lineup, &Contender::is_process);
  }

  /// Program `number` of a seed. Nothing if the generator finds no way around what the user avoids.
  [[nodiscard]] std::optional<Trial> generate(std::uint64_t seed, std::uint64_t number, Brief brief) const;
};

}  // namespace burdiff
