// (word down (U8 -- U8) [ dup 0<> (when [ 1- down ]) ])
//   before:  ... SUB  JSI down  JMP2r
//   after:   ... SUB  JMI down  JMP2r
// The callee returns straight to the caller's caller. The jump lands on its fuel mark, so fuel stays exact.
#include "engines/typed_bur/vm/passes/passes.h"
#include "engines/typed_bur/vm/recursion.h"

namespace burdiff::typed_bur::vm {

std::vector<RecursiveCalls> eliminate_tail_calls(const Program& program, Assembly& assembly) {
  const Recursion recursion(program, assembly);
  std::vector<RecursiveCalls> report;
  // Branches and inlined words leave only labels and forward jumps between a call and the return. So one walk
  // backwards finds every place from which nothing more happens.
  std::vector<bool> returns_from(assembly.label_count);
  for (Routine& routine : assembly.routines) {
    RecursiveCalls calls{.function = routine.function};
    bool returns_next = false;
    for (auto step = routine.steps.rbegin(); step != routine.steps.rend(); ++step) {
      if (step->is_label) {
        returns_from[step->operand] = returns_next;
      } else if (step->is(Op::jmi)) {
        returns_next = returns_from[step->operand];
      } else if (recursion.is_recursive_call(routine, *step)) {
        ++(returns_next ? calls.in_tail_position : calls.elsewhere);
        if (returns_next) step->opcode.op = step->is(Op::jsi) ? Op::jmi : Op::jmp;
        returns_next = false;
      } else {
        returns_next = step->opcode == kReturn;
      }
    }
    if (calls.in_tail_position + calls.elsewhere > 0) report.push_back(calls);
  }
  return report;
}

}  // namespace burdiff::typed_bur::vm
