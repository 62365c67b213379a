// ~@total ~$t! ~$i! @add@ ~$t?        After k levels, t is t + k i - k (k - 1) / 2, and i is i - k. If nobody
//         ~$i! @decrement@ ~$i?       wants the counts, the coins are not taken at all, but owed. So a
//         #0! ~$i! ‽(total* ;         counted loop is one addition, and a loop around it a polynomial.
//
// runtime/credit.c says how the debt is paid, if a coin is needed after all.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

void add_owed_leaps(const std::vector<Lap>& laps, std::vector<Leap>& leaps) {
  for (const Lap& lap : laps) {
    const auto is_this = [&](const Leap& leap) { return leap.lap.path.guards == lap.path.guards; };
    if (lap.degree > 0 || lap.path.holds_loop || !lap.path.steps.empty()) {
      if (std::none_of(leaps.begin(), leaps.end(), is_this)) leaps.push_back({lap, {}});
    }
  }
}

bool leaves_doubt(const Routine& routine) {
  if (!routine.retry) return false;
  const std::vector<Place> places = routine.retry->effects.front().written();
  return !std::all_of(places.begin(), places.end(),
                      [&](Place place) { return routine.retry->settles(place); });
}

}  // namespace

bool find_closed_forms(Plan& plan) {
  trace_laps(plan);
  plan.sought_closed_forms = true;
  for (Routine& routine : plan.routines) {
    if (!routine.descent) add_owed_leaps(routine.laps.descent, routine.descent_leaps);
    if (!routine.ascent) add_owed_leaps(routine.laps.ascent, routine.ascent_leaps);
    plan.borrows = plan.borrows || routine.descent || routine.ascent || !routine.descent_leaps.empty() ||
                   !routine.ascent_leaps.empty();
  }
  plan.doubts = plan.borrows && std::any_of(plan.routines.begin(), plan.routines.end(), leaves_doubt);
  return plan.borrows;
}

}  // namespace burdiff::bur::c
