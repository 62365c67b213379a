//   ~@decay  ~$x! #1.001! ` ? ~$x?     "multiplying by 1/1.001 nearly always gives the quotient, and sooner;"
//     #1! ~$x! ‽(decay* ;              "the division checks each guess while the next trip goes ahead"
//
// Lets a loop that divides by one value guess its quotients, if this processor has fused multiply-add.
#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {

bool guess_quotients(Module& module, Routine& routine) {
  bool changed = false;
  for (const Step& step : routine.steps) {
    if (!step.skips()) continue;
    std::optional<CountedLoop::Decay>& plan = module.loops[step.operands[0]].decay;
    if (plan && plan->divisors.size() == 1 && can_guess_quotients()) changed = plan->guesses = true;
  }
  return changed;
}

}  // namespace burdiff::bur::vm
