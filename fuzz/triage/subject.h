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

  [[nodiscard]] const RuleTable& rules() const { return *kit.rules; }

  /// Program `number` of a seed. Nothing if the generator finds no way around what the user avoids.
  [[nodiscard]] std::optional<Trial> generate(std::uint64_t seed, std::uint64_t number, Brief brief) const {
    constexpr std::uint64_t kAttempts = 16;
    constexpr std::uint64_t kSeedStep = 0x9E3779B97F4A7C15;
    brief.profile = profile;
    brief.avoid = rules().with_narrower(brief.avoid | avoided);
    for (std::uint64_t attempt = 0; attempt < kAttempts; ++attempt) {
      Trial trial = generate_trial(kit, seed + attempt * kSeedStep, number, brief);
      trial.source.name = "program" + language.extensions.front();
      trial.request.limits = limits;
      if (avoided.empty()) return trial;
      const std::optional<Observation> seen = observe_trial(language, kit, trial, profile);
      if (seen && !seen->rules.intersects(avoided)) return trial;
    }
    return std::nullopt;
  }
};

}  // namespace burdiff
