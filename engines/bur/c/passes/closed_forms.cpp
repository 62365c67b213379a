// ~@total ~$t! ~$i! @add@ ~$t?        After k levels, t is t + k i - k (k - 1) / 2, and i is i - k. If nobody
//         ~$i! @decrement@ ~$i?       wants the counts, the coins are not taken at all, but owed. So a
//         #0! ~$i! ‽(total* ;         counted loop is one addition, and a loop around it a polynomial.
//
// lifting/summary.h says how the formulas are found, and runtime/credit.c how the debt is paid, if a coin is
// needed after all.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

bool leaves_doubt(const Routine& routine) {
  if (!routine.retry) return false;
  const std::vector<Place> places = routine.retry->effects.front().written();
  return !std::all_of(places.begin(), places.end(),
                      [&](Place place) { return routine.retry->settles(place); });
}

/// Notes what each function may do, itself or through its calls.
void survey(Plan& plan) {
  for (Routine& routine : plan.routines) {
    routine.may_step = routine.retry.has_value();
    for (const Instruction& instruction : routine.body) {
      routine.may_print = routine.may_print || std::holds_alternative<Print>(instruction.operation);
      const auto callee = callee_of(instruction);
      if (!callee) continue;
      const Routine& other = plan.routines[*callee];
      routine.may_print = routine.may_print || other.may_print;
      routine.may_step = routine.may_step || other.may_step;
      routine.may_count = routine.may_count || other.may_count;
    }
    routine.may_count = !routine.retry && (routine.may_count || (routine.is_recursive() && routine.may_step));
  }
}

bool has_unknown_result(const Algebra& algebra, const Summary& summary) {
  return std::any_of(summary.written.begin(), summary.written.end(), [&](const auto& entry) {
    return algebra.holds(entry.second.floor, {Atom::Kind::unknown}) || entry.second.excess.constant() > 0;
  });
}

}  // namespace

bool seek_closed_forms(Plan& plan) {
  survey(plan);
  plan.closed_forms = true;
  plan.borrows = std::any_of(plan.routines.begin(), plan.routines.end(), is_counted);
  return plan.borrows;
}

SummariesUsed choose_summaries(Plan& plan) {
  SummariesUsed used;
  if (!plan.closed_forms) return used;
  plan.summariser = std::make_unique<Summariser>();
  // A function is called in earnest if a caller has no summary. Otherwise it runs only after a guard failed.
  std::vector<bool> is_reached(plan.routines.size());
  std::vector<bool> is_called_in_earnest(plan.routines.size());
  is_reached.back() = true;
  for (auto function = static_cast<std::uint32_t>(plan.routines.size()); function-- > 0;) {
    Routine& routine = plan.routines[function];
    if (!is_reached[function] || !routine.may_count) continue;
    // A counted loop already takes no time on credit, unless it has work on its way back.
    const bool is_skipped = routine.descent && (routine.tail_jump || routine.ascent);
    if (routine.is_recursive() ? !is_skipped : is_called_in_earnest[function]) {
      const Lifted& lifted = plan.summariser->lift(plan, function);
      if (lifted.summary && !has_unknown_result(plan.summariser->algebra, *lifted.summary)) {
        routine.lifted = &lifted;
        used.any = true;
        used.drop_variables = used.drop_variables || lifted.drops_variables;
        used.run_loops = used.run_loops || !plan.summariser->loops.empty();
      }
    }
    for (const Instruction& instruction : routine.body) {
      const auto callee = callee_of(instruction);
      if (!callee) continue;
      is_reached[*callee] = true;
      if (routine.lifted == nullptr) is_called_in_earnest[*callee] = true;
    }
  }
  plan.borrows = plan.borrows || used.any;
  plan.doubts = plan.borrows && std::any_of(plan.routines.begin(), plan.routines.end(), leaves_doubt);
  return used;
}

}  // namespace burdiff::bur::c
