#include "engines/bur/vm/optimiser.h"

#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {
namespace {

struct Stage {
  const char* name;
  int level;
  const char* summary;
  bool (*rewrite)(Module&, Routine&);
};

constexpr std::array kStages = {
    Stage{"tail-calls", 1, "a call that ends a function becomes a jump", jump_for_tail_calls},
    Stage{"depth-counter", 1, "other self-calls keep a counter, or a few bits a level, and no frames",
          count_depth},
    Stage{"inline", 2, "a short function's code takes the place of its call", inline_calls},
    Stage{"registers", 2, "values within a block stay in registers and off the stacks", use_registers},
    Stage{"retry-loops", 2, "a loop that flips until the coin is right takes one step", shortcut_retries},
    Stage{"counted-loops", 2, "a loop that only counts or divides makes many trips at once",
          skip_counted_trips},
    Stage{"reciprocals", 2,
          "a loop that divides goes on with a guessed quotient while the division checks it",
          guess_quotients},
    Stage{"vector-coins", 2, "counted loops use POPCNT, PDEP and AVX-512 where the processor has them",
          use_vector_coins},
    Stage{"closed-forms", 2,
          "with no fuel limit, coins are taken on credit, and a counted loop is one addition",
          use_closed_forms},
    Stage{"summaries", 2, "on credit, functions and nests of loops become guarded arithmetic on integers",
          prefer_summaries},
    Stage{"dead-variables", 2, "a summary does not set the variables that nothing will read",
          note_dead_variables},
};

Pass pass_of(const Stage& stage) {
  return {stage.name, stage.level, stage.summary,
          stage.rewrite == use_closed_forms || stage.rewrite == prefer_summaries ||
              stage.rewrite == note_dead_variables};
}

bool includes(PassSet enabled, bool (*rewrite)(Module&, Routine&)) {
  return (enabled >> (std::ranges::find(kStages, rewrite, &Stage::rewrite) - kStages.begin()) & 1) != 0;
}

}  // namespace

std::vector<Pass> passes() {
  std::vector<Pass> all;
  all.reserve(kStages.size());
  for (const Stage& stage : kStages) all.push_back(pass_of(stage));
  return all;
}

PassSet enabled_passes(const EngineOptions& options) {
  PassSet enabled = 0;
  for (std::size_t i = 0; i < kStages.size(); ++i) {
    if (pass_of(kStages[i]).enabled(options)) enabled |= PassSet{1} << i;
  }
  return enabled;
}

std::optional<LiftingOptions> lifting_for(PassSet enabled) {
  if (!includes(enabled, use_closed_forms) || !includes(enabled, prefer_summaries)) return std::nullopt;
  return LiftingOptions{.drops_dead_variables = includes(enabled, note_dead_variables)};
}

PassSet optimise(Module& module, PassSet enabled) {
  PassSet fired = 0;
  for (std::size_t i = 0; i < kStages.size(); ++i) {
    const PassSet bit = PassSet{1} << i;
    if ((enabled & bit) == 0) continue;
    for (Routine& routine : module.routines) {
      if (kStages[i].rewrite(module, routine)) fired |= bit;
    }
  }
  return fired;
}

}  // namespace burdiff::bur::vm
