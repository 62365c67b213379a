#pragma once

#include "fuzz/campaign/record.h"
#include "fuzz/kit/kit.h"

namespace burdiff {

/// What a campaign tests: its settings, with their names looked up.
struct Subject {
  const Registry& registry;
  const Language& language;
  const Kit& kit;
  CampaignSettings settings;
  Lineup lineup;
  Limits limits;

  [[nodiscard]] Trial trial(std::uint64_t run) const {
    Trial trial = generate_trial(kit, settings.seed, run, {settings.fuel, settings.profile});
    trial.source.name = "program" + language.extensions.front();
    trial.request.limits = limits;
    return trial;
  }

  /// The number of the run that this shard makes after `done` others.
  [[nodiscard]] std::uint64_t run_after(std::uint64_t done) const {
    return settings.shard + done * settings.shards;
  }
};

}  // namespace burdiff
