//   ~@drain  ~$x? ~$x! !v
//     #0! ~$x! ‽(drain*      "nothing is left to do after this call, so it needs no frame"
//   ;
//
// A call that only `ret` follows becomes a jump that spends fuel.
#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {

bool jump_for_tail_calls(Module& /*module*/, Routine& routine) {
  const auto last = std::find_if(routine.steps.rbegin() + 1, routine.steps.rend(),
                                 [](const Step& step) { return step.op != Op::label; });
  if (last == routine.steps.rend() || last->op != Op::call) return false;
  // A routine that counts its depth must come back to its own end, to count down. That saves a frame a
  // level, where jumping to another routine would save one in all.
  if (last->operands[0] != routine.index && routine.self_calls(Op::call) > 0) return false;
  last->op = Op::tail_call;
  return true;
}

}  // namespace burdiff::bur::vm
