// dup dup * 1 +
//
// Without this pass each step is a stretch of its own. Joined, these check the depth once, load one byte and
// store two.
#include "engines/typed_bur/c/plan.h"

namespace burdiff::typed_bur::c {
namespace {

/// Bounds a function's locals, and so its native frame.
constexpr int kLongestStretch = 48;

/// A stretch checks its depths first. So it ends with anything that can be seen from outside, lest a later
/// step's overflow forestall that.
bool ends_stretch(const Node& node) {
  const auto* instruction = std::get_if<Instruction>(&node.form);
  if (instruction == nullptr) return false;
  const Operation operation = instruction->operation;
  return operation == Operation::deo || operation == Operation::jsr || operation == Operation::brk;
}

}  // namespace

bool join_stretches(Plan& plan) {
  bool changed = false;
  for (Steps& steps : plan.steps) {
    int length = 0;
    for (Step& step : steps) {
      if (step.kind == Step::Kind::mention) continue;
      step.joined = length > 0 && (step.kind == Step::Kind::act || step.kind == Step::Kind::jump_if_zero);
      changed = changed || step.joined;
      const bool open = step.kind == Step::Kind::act && !ends_stretch(*step.node);
      length = open ? (length + 1) % kLongestStretch : 0;
    }
  }
  return changed;
}

}  // namespace burdiff::typed_bur::c
