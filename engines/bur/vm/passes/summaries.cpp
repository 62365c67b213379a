//   ~@add1  ~$s! @up@ ~$s?  ~$n! @down@ ~$n?  #0! ~$n! ‽(add1* ;
//   ~@add   ~$n? ~$s?  #0! ~$n! ‽(add1*  ~$s! ;      "(a, b) -> (a + b), and neither s nor n is set"
//
// The work of these two passes is done on the syntax tree, as it is lowered: see lifting/summary.h. What is
// left is to put a loop's formula ahead of the skips that other passes have put at its start, since the
// formula is the quicker.
//
// A formula that only repeats a trip stays behind the skips, and lets them have a turn now and then.
#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {

bool prefer_summaries(Module& module, Routine& routine) {
  std::vector<Step>& steps = routine.steps;
  const auto first = std::ranges::find_if(steps, [](const Step& step) { return !step.skips(); });
  if (routine.recursive && first->op == Op::summary && first != steps.begin()) {
    constexpr std::uint64_t kTripsBetweenSkips = 128;
    Region& region = module.regions[first->operands[1]];
    if (region.repeats) region.formulas[0].most_trips = kTripsBetweenSkips;
    if (routine.why_no_summary == nullptr) std::rotate(steps.begin(), first, first + 1);
  }
  return !module.regions.empty();
}

bool note_dead_variables(Module& module, Routine& /*routine*/) { return module.drops_variables; }

}  // namespace burdiff::bur::vm
