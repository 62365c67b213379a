// (while [ 0<> ] [ 1 + ])
//   before:  LIT 01  ADD  DUP  LIT 00  NEQ  JCI top
//   after:   INC  DUP  JCI top
// Steps are appended one at a time, and each rule looks at the last few. A label is a step that no pattern
// spans, so nothing can jump into the middle of a match.
#include <optional>

#include "engines/typed_bur/vm/passes/passes.h"

namespace burdiff::typed_bur::vm {
namespace {

/// The operation that gives the same result from exchanged operands.
std::optional<Op> mirror_of(Op op) {
  switch (op) {
    case Op::gth: return Op::lth;
    case Op::lth: return Op::gth;
    case Op::equ:
    case Op::neq:
    case Op::add:
    case Op::mul:
    case Op::bit_and:
    case Op::ora:
    case Op::eor: return op;
    default: return std::nullopt;
  }
}

class Window {
 public:
  /// Whether any rule applied.
  bool append(const Step& step) {
    steps_.push_back(step);
    bool changed = false;
    while (drop_unreachable() || drop_jump_to_next() || invert_branch() || drop_test_for_zero() ||
           increment() || drop_swap() || keep_operands() || join_literals())
      changed = true;
    return changed;
  }

  std::vector<Step> take() && { return std::move(steps_); }

 private:
  /// Counted from the end. Before the start there are only labels.
  [[nodiscard]] Step back(std::size_t distance) const {
    return distance < steps_.size() ? steps_[steps_.size() - 1 - distance] : Step::label(0);
  }

  /// Whether that step is `op` in just the modes of the last, none of which is keep.
  [[nodiscard]] bool matches(std::size_t distance, Op op) const {
    const Step last = back(0), step = back(distance);
    return !last.is_label && !last.opcode.keep && step.is(op) &&
           step.opcode == Opcode{op, last.opcode.wide, false, last.opcode.returns};
  }

  bool replace(std::size_t count, std::initializer_list<Step> replacement) {
    steps_.resize(steps_.size() - count);
    steps_.insert(steps_.end(), replacement);
    return true;
  }

  [[nodiscard]] Step last_as(Op op) const {
    Step step = back(0);
    step.opcode.op = op;
    return step;
  }

  bool drop_unreachable() {
    return !back(0).is_label && (back(1).is(Op::jmi) || back(1).is(Op::jmp)) && replace(1, {});
  }

  bool drop_jump_to_next() {
    return back(0).is_label && back(1).is(Op::jmi) && back(1).operand == back(0).operand &&
           replace(2, {back(0)});
  }

  /// EQU JCI a JMI b a:  ->  NEQ JCI b a:
  bool invert_branch() {
    const Step label = back(0), jump = back(1), branch = back(2);
    Step test = back(3);
    if (!label.is_label || !jump.is(Op::jmi) || !branch.is(Op::jci) || branch.operand != label.operand)
      return false;
    if ((!test.is(Op::equ) && !test.is(Op::neq)) || test.opcode.returns) return false;
    test.opcode.op = test.is(Op::equ) ? Op::neq : Op::equ;
    replace(4, {test, {{Op::jci}, jump.operand}});
    drop_test_for_zero();
    return replace(0, {label});
  }

  /// LIT 00 NEQ JCI  ->  JCI, and for a short, ORA JCI
  bool drop_test_for_zero() {
    const Step branch = back(0), test = back(1), zero = back(2);
    const bool wide = test.opcode.wide;
    if (!branch.is(Op::jci) || test.opcode != Opcode{Op::neq, wide} || zero.opcode != Opcode{Op::lit, wide} ||
        zero.operand != 0)
      return false;
    return wide ? replace(3, {{{Op::ora}}, branch}) : replace(3, {branch});
  }

  bool increment() {
    return matches(0, Op::add) && matches(1, Op::lit) && back(1).operand == 1 &&
           replace(2, {last_as(Op::inc)});
  }

  bool drop_swap() {
    if (!matches(1, Op::swp)) return false;
    if (back(0).is(Op::swp)) return replace(2, {});
    const std::optional<Op> mirror = mirror_of(back(0).opcode.op);
    return mirror && replace(2, {last_as(*mirror)});
  }

  /// OVR OVR SUB  ->  SUBk, and DUP INC  ->  INCk
  bool keep_operands() {
    Step kept = back(0);
    kept.opcode.keep = true;
    if (kept.opcode.signature().takes == "xy" && matches(1, Op::ovr) && matches(2, Op::ovr))
      return replace(3, {kept});
    if ((kept.is(Op::inc) || kept.is(Op::sth)) && matches(1, Op::dup)) return replace(2, {kept});
    const Opcode copy_of_address{.op = Op::dup, .wide = true, .returns = kept.opcode.returns};
    return kept.is(Op::lda) && !back(0).opcode.keep && back(1).opcode == copy_of_address &&
           replace(2, {kept});
  }

  /// LIT 0a LIT 18 DEO  ->  LIT2 0a18 DEO. It waits for the step after them, which may have a better use for
  /// the second.
  bool join_literals() {
    const Step next = back(0), low = back(1);
    Step high = back(2);
    if (!low.is(Op::lit) || low.opcode.wide || high.opcode != low.opcode || next.is(Op::neq) ||
        next.is(Op::equ))
      return false;
    high.opcode.wide = true;
    high.operand = high.operand << 8 | low.operand;
    return replace(3, {high, next});
  }

  std::vector<Step> steps_;
};

}  // namespace

bool shorten_sequences(Assembly& assembly) {
  bool changed = false;
  for (Routine& routine : assembly.routines) {
    Window window;
    for (const Step& step : routine.steps) changed |= window.append(step);
    routine.steps = std::move(window).take();
  }
  return changed;
}

}  // namespace burdiff::typed_bur::vm
