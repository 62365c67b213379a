// ~@add ~$n? ~$s? ... ~$s! ;       Every function stores into n and s before it reads them. So nothing can
// see
//                                  what add leaves there, and its summary need not say. A run that uses such
//                                  a summary leaves the variables out of its final state.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

/// What a call does to the set of live variables.
struct Use {
  /// It may read these before it stores into them.
  VariableSet read;
  /// It always stores into these.
  VariableSet stored;
};

/// Turns the variables that are live after an instruction into those that are live before it.
void step_back(const Instruction& instruction, const std::vector<Use>& uses, Use& rest) {
  if (const auto* load = std::get_if<Load>(&instruction.operation)) {
    rest.read.set(load->variable, true);
  } else if (const auto* store = std::get_if<Store>(&instruction.operation)) {
    rest.read.set(store->variable, false);
    rest.stored.set(store->variable, true);
  } else if (const auto callee = callee_of(instruction)) {
    const bool is_sure = std::holds_alternative<Call>(instruction.operation);
    const VariableSet stored = is_sure ? uses[*callee].stored : VariableSet();
    rest = {(rest.read - stored) | uses[*callee].read, rest.stored | stored};
  }
}

}  // namespace

bool find_dead_variables(Plan& plan) {
  if (!plan.closed_forms) return false;
  // A self-call is first taken to use nothing. That is right, since it reads only what the first level does.
  std::vector<Use> uses(plan.routines.size());
  for (std::size_t function = 0; function < uses.size(); ++function) {
    const std::vector<Instruction>& body = plan.routines[function].body;
    Use whole;
    for (auto at = body.rbegin(); at != body.rend(); ++at) step_back(*at, uses, whole);
    uses[function] = whole;
    plan.routines[function].live_after = {};
  }
  for (std::size_t function = uses.size(); function-- > 0;) {
    Routine& routine = plan.routines[function];
    // What is live after a self-call is live at the function's end, so a recursive one takes a second round.
    for (int round = routine.is_recursive() ? 2 : 1; round > 0; --round) {
      Use rest{.read = routine.live_after};
      for (auto at = routine.body.rbegin(); at != routine.body.rend(); ++at) {
        if (const auto callee = callee_of(*at))
          plan.routines[*callee].live_after = plan.routines[*callee].live_after | rest.read;
        step_back(*at, uses, rest);
      }
      routine.live_before = rest.read;
    }
  }
  return false;  // Only choose_summaries can tell whether this made a difference.
}

}  // namespace burdiff::bur::c
