//   ~@half  #2! `? ;
//   ~@,  #8! @half@       "spend, then the division, with no frame"
//     !v ;
//
// A call of a short function that does not call itself becomes a `spend` and a copy of its code. Callees come
// first, so their own calls are inlined already, and the limit on their size keeps the growth linear.
#include <utility>

#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {
namespace {

constexpr std::size_t kLongestInlined = 24;

void copy_callee(const Routine& callee, bool in_tail_position, Routine& caller, std::vector<Step>& steps) {
  steps.push_back({Op::spend});
  for (Step step : callee.steps) {
    if (step.op == Op::ret) break;
    if (step.op == Op::tail_call && !in_tail_position) step.op = Op::call;
    if (info(step.op).operands.starts_with('l')) step.operands[0] += caller.labels;
    steps.push_back(step);
  }
  caller.labels += callee.labels;
}

}  // namespace

bool inline_calls(Module& module, Routine& routine) {
  const auto inlinable = [&](const Step& step) {
    if (!step.calls()) return false;
    const Routine& callee = module.routines[step.operands[0]];
    return !callee.recursive && callee.steps.size() <= kLongestInlined;
  };
  if (std::none_of(routine.steps.begin(), routine.steps.end(), inlinable)) return false;

  std::vector<Step> steps;
  steps.reserve(routine.steps.size() + kLongestInlined);
  for (const Step& step : routine.steps) {
    if (inlinable(step)) {
      copy_callee(module.routines[step.operands[0]], step.op == Op::tail_call, routine, steps);
    } else {
      steps.push_back(step);
    }
  }
  routine.steps = std::move(steps);
  return true;
}

}  // namespace burdiff::bur::vm
