// ~@scan ~$i! @inc@ ~$i?            Each way through the level is a counted loop of its own, for as long as
//        #99! ~$i! ‽(note*          its comparisons come out the same: take the coins of so many levels,
//        #500! ~$i! ‽)scan* ;       move the counters, and go on as usual.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

/// Tries the ways through a level in turn, and keeps those that are counted. Returns whether all were.
template <typename Prove>
bool find_ways(const Plan& plan, const Prove& prove, std::vector<Counted>& ways) {
  constexpr int kMostWaysTried = 12;
  bool all_are_counted = true;
  Turns turns;
  for (int tried = 0; tried < kMostWaysTried; ++tried) {
    Executor level(plan);
    level.turns = &turns;
    Counted way;
    const bool is_counted_way = prove(level, way) == nullptr;
    // A level with one way through it is for counted-loops.
    if (turns.taken.empty()) return false;
    // A way that takes no step is that of a last level, or of one that never ends.
    const bool stands_still = level.failure == nullptr && level.steps.empty();
    if (is_counted_way && !stands_still) ways.push_back(std::move(way));
    all_are_counted = all_are_counted && (is_counted_way || stands_still);
    if (!turns.advance()) return all_are_counted;
  }
  return false;
}

}  // namespace

bool count_branching_loops(Plan& plan) {
  bool changed = false;
  bool can_step = false;
  for (std::uint32_t function = 0; function < plan.routines.size(); ++function) {
    Routine& routine = plan.routines[function];
    can_step = can_step || routine.retry;
    const auto site = routine.only_self_call();
    if (!can_step || !site || routine.retry || (!routine.tail_jump && routine.frame_bits > 0)) continue;
    const auto down = [&](Executor& level, Counted& way) {
      return prove_descent(plan, function, *site, level, way);
    };
    const auto back = [&](Executor& level, Counted& way) {
      return prove_ascent(plan, function, *site, level, way);
    };
    routine.counts_every_way = routine.descent || find_ways(plan, down, routine.descent_ways);
    if (!routine.tail_jump && !routine.ascent && !find_ways(plan, back, routine.ascent_ways) &&
        !routine.ascent_ways.empty())
      routine.counts_every_way = false;
    // Counted-loops leaves an idle way back alone unless it knows that the way down is skipped.
    if (!routine.tail_jump && !routine.ascent && !routine.descent_ways.empty()) {
      Executor level(plan);
      if (Counted idle; back(level, idle) == nullptr && idle.steps == 0) routine.ascent = std::move(idle);
    }
    changed = changed || !routine.descent_ways.empty() || !routine.ascent_ways.empty();
  }
  return changed;
}

}  // namespace burdiff::bur::c
