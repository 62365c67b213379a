//   ~$x? ~$x!            "keep x"
//   #2! `?               "quotient_by 2"
//   #0! ~$x! ‽(again*    "unless_cells_gt x 0, then the call"
//
// Neighbouring steps become one, which saves their dispatch and their trips through the stacks. A label is a
// step too, so nothing fuses across a place that is jumped to. Of the steps that fuse, at most one could
// have trapped, and the result takes its position.
#include <optional>

#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {
namespace {

std::optional<Step> fused_pair(const Step& first, const Step& second) {
  const Operand cell = first.operands[0];
  if (first.op == Op::load && second.op == Op::store) return Step{Op::move, {cell, second.operands[0]}};
  if (first.op == Op::load && second.op == Op::quotient)
    return Step{Op::quotient_by, {cell}, second.position};
  if (first.op == Op::store && second.is(Op::load, cell)) return Step{Op::keep, {cell}, first.position};
  if (first.op == Op::divide && second.op == Op::fetch) return Step{Op::quotient, {}, first.position};
  if (first.op == Op::divide_reversed && second.op == Op::fetch) {
    return Step{Op::quotient_reversed, {}, first.position};
  }
  return std::nullopt;
}

std::optional<Op> test_on_cells(Op test) {
  switch (test) {
    case Op::unless_eq: return Op::unless_cells_eq;
    case Op::unless_gt: return Op::unless_cells_gt;
    case Op::unless_lt: return Op::unless_cells_lt;
    case Op::unless_ge: return Op::unless_cells_ge;
    case Op::unless_le: return Op::unless_cells_le;
    default: return std::nullopt;
  }
}

std::optional<Step> fused_test(const Step& b, const Step& a, const Step& test) {
  if (b.op != Op::load || a.op != Op::load) return std::nullopt;
  const std::optional<Op> op = test_on_cells(test.op);
  if (!op) return std::nullopt;
  return Step{*op, {test.operands[0], a.operands[0], b.operands[0]}};
}

}  // namespace

bool fuse(Module& /*module*/, Routine& routine) {
  std::vector<Step>& steps = routine.steps;
  std::size_t kept = 0;
  for (Step step : steps) {
    // What has been fused may fuse again with the step before it.
    while (kept >= 1) {
      const std::optional<Step> pair = fused_pair(steps[kept - 1], step);
      if (!pair) break;
      step = *pair;
      --kept;
    }
    if (kept >= 2) {
      if (const std::optional<Step> test = fused_test(steps[kept - 2], steps[kept - 1], step)) {
        step = *test;
        kept -= 2;
      }
    }
    steps[kept++] = step;
  }
  const bool changed = kept < steps.size();
  steps.resize(kept);
  return changed;
}

}  // namespace burdiff::bur::vm
