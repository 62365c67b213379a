// ~@scan ~$i! @inc@ ~$i?            Each way through the level is a counted loop of its own, for as long as
//        #99! ~$i! ‽(note*          its comparisons come out the same: take the coins of so many levels,
//        #500! ~$i! ‽)scan* ;       move the counters, and go on as usual.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

void add_counted_leaps(const std::vector<Lap>& laps, std::vector<Leap>& leaps) {
  for (const Lap& lap : laps) {
    Counted coins{.calls = lap.path.calls};
    if (!lap.path.holds_loop && find_pattern(lap.path.steps, coins) == nullptr)
      leaps.push_back({lap, std::move(coins)});
  }
}

}  // namespace

void trace_laps(Plan& plan) {
  if (std::exchange(plan.laps_traced, true)) return;
  // Nothing counts without a retry loop.
  bool can_step = false;
  for (std::uint32_t function = 0; function < plan.routines.size(); ++function) {
    Routine& routine = plan.routines[function];
    can_step = can_step || routine.retry;
    if (routine.retry || (routine.sites.empty() && !routine.tail_jump)) continue;
    routine.laps = can_step ? find_laps(plan, function) : Laps{.failure = "it holds no retry loop"};
  }
}

bool count_branching_loops(Plan& plan) {
  trace_laps(plan);
  bool changed = false;
  for (Routine& routine : plan.routines) {
    // A level with one way through it is for counted-loops.
    const auto branches = [](const std::vector<Lap>& laps, const char* failure) {
      return laps.size() > 1 || failure != nullptr;
    };
    if (!routine.descent && branches(routine.laps.descent, routine.laps.failure))
      add_counted_leaps(routine.laps.descent, routine.descent_leaps);
    if (!routine.ascent && branches(routine.laps.ascent, nullptr))
      add_counted_leaps(routine.laps.ascent, routine.ascent_leaps);
    changed = changed || !routine.descent_leaps.empty() || !routine.ascent_leaps.empty();
  }
  return changed;
}

}  // namespace burdiff::bur::c
