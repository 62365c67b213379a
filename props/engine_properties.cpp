#include "props/engine_properties.h"

#include <bit>

namespace burdiff::props {

void engines_agree(Testbed& testbed, const Trial& trial) {
  const std::vector<Outcome> outcomes = testbed.run(trial);
  RC_ASSERT(outcomes[0].status <= Status::out_of_fuel || outcomes[0].status == Status::limit);
  for (std::size_t i = 1; i < outcomes.size(); ++i)
    require_alike(outcomes[0], outcomes[i], testbed.lineup[i]);
}

void less_fuel_gives_a_prefix(Testbed& testbed, const Trial& trial, Random& random) {
  Trial starved = trial;
  const std::uint64_t most = trial.request.fuel >> random.below(std::bit_width(trial.request.fuel));
  starved.request.fuel = random.below(most);
  const std::vector<Outcome> full = testbed.run(trial);
  const std::vector<Outcome> cut = testbed.run(starved);
  for (std::size_t i = 0; i < full.size(); ++i) {
    if (cut[i].status == Status::out_of_fuel) {
      require_prefix(cut[i], full[i], testbed.lineup[i]);
    } else {
      require_alike(full[i], cut[i], testbed.lineup[i]);
    }
  }
}

void any_set_of_passes_is_sound(Testbed& testbed, const Trial& trial, Random& random) {
  const Outcome expected = testbed.run(testbed.lineup[0], trial);
  for (Contender contender : testbed.lineup) {
    if (contender.kind->passes.empty() || contender.options.level < contender.kind->top_level()) continue;
    for (const Pass& pass : contender.kind->passes) {
      if (random.one_in(2)) contender.options.disabled_passes.push_back(pass.name);
    }
    require_alike(expected, testbed.run(contender, trial), contender);
  }
}

}  // namespace burdiff::props
