// The form that the passes rewrite: the machine's own instructions, with labels in place of addresses.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "engines/bur/syntax/ast.h"
#include "engines/bur/vm/opcodes.h"

namespace burdiff::bur::vm {

struct Step {
  Op op = Op::ret;
  std::array<Operand, kMaxOperands> operands{};
  /// Where a trap is reported. No step stands for two source instructions that could both trap.
  Position position;

  [[nodiscard]] bool is(Op wanted, Operand first) const { return op == wanted && operands[0] == first; }
};

/// One function. It has exactly one `ret`, which is its last step until a pass appends a row of jumps.
struct Routine {
  Operand index = 0;
  std::vector<Step> steps;
  Operand labels = 0;

  Operand new_label() { return labels++; }

  /// How many steps enter this same routine by `op`.
  [[nodiscard]] std::size_t self_calls(Op op) const {
    return std::count_if(steps.begin(), steps.end(), [&](const Step& step) { return step.is(op, index); });
  }
};

struct Module {
  /// One for each function, in the same order, so callees come before their callers.
  std::vector<Routine> routines;
  Operand main = 0;
  /// The first value of each cell. The variables come first, then the constants. Keeping both in one
  /// array lets one instruction take either, and a pass that needs a register can add one more.
  std::vector<double> cells;
  Operand variables = 0;
  Operand counters = 0;
};

/// Translates word for word.
Module lower(const Program& program);

}  // namespace burdiff::bur::vm
