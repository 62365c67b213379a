//   ~@reverse  ~$x? ~$x!
//     #0! ~$x! ‽(reverse*    "every level returns to the same place, so counting the levels is enough"
//     !v ;
//
// Bur has no locals, so a frame says only where to go on. A self-call counts up and jumps to the entry; the
// routine's end counts down and jumps back to the call. With several calls, a few bits a level say which.
//
// One counter a routine is enough. The only cycles are self-calls, so no other routine can enter this one
// while it is running, and the counter is 0 again whenever it returns.
#include <bit>
#include <utility>

#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {

bool count_depth(Module& module, Routine& routine) {
  const auto sites = static_cast<Operand>(routine.self_calls(Op::call));
  if (sites == 0) return false;
  const Operand counter = module.counters++;
  const auto bits = static_cast<Operand>(std::bit_width(sites - 1));
  const Operand first_resume = routine.labels;
  routine.labels += sites;
  const Operand way_back = sites == 1 ? first_resume : routine.new_label();

  std::vector<Step> steps;
  steps.reserve(routine.steps.size() + 2 * std::size_t{sites} + 2);
  Operand site = 0;
  for (const Step& step : routine.steps) {
    if (step.is(Op::call, routine.index)) {
      steps.push_back({sites == 1 ? Op::descend : Op::descend_site, {routine.index, counter, bits, site}});
      steps.push_back({Op::label, {first_resume + site++}});
      continue;
    }
    if (step.op == Op::ret) {
      steps.push_back({sites == 1 ? Op::ascend : Op::ascend_site, {way_back, counter, bits}});
    }
    steps.push_back(step);
  }
  if (sites > 1) {
    steps.push_back({Op::label, {way_back}});
    for (site = 0; site < sites; ++site) steps.push_back({Op::jump, {first_resume + site}});
  }
  routine.steps = std::move(steps);
  return true;
}

}  // namespace burdiff::bur::vm
