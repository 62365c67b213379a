#include "fuzz/kit/kit.h"

namespace burdiff {

Trial generate_trial(const Kit& kit, std::uint64_t seed, std::uint64_t number, Brief brief) {
  // Engines that know nothing of fuel never run out of it, so ours must not either.
  if (brief.profile == Profile::portable) brief.fuel = kit.fuel;
  Random random(seed, number);
  return kit.generate(random, brief);
}

std::optional<Observation> observe_trial(const Language& language, const Kit& kit, const Trial& trial,
                                         Profile profile) {
  try {
    Observation observation = kit.observe(*language.read(trial.source), trial, profile);
    observation.rules = kit.rules->with_broader(std::move(observation.rules));
    return observation;
  } catch (const Rejection&) {
    return std::nullopt;
  }
}

Trial trial_of(const Kit& kit, const Probe& probe) {
  return {.source = {"probe", probe.text.ends_with('\n') ? probe.text : probe.text + "\n"},
          .request = {.seed = probe.seed,
                      .fuel = probe.fuel.value_or(kit.fuel),
                      .with_input = probe.input.has_value(),
                      .encoding = probe.encoding},
          .input = probe.input.value_or("")};
}

}  // namespace burdiff
