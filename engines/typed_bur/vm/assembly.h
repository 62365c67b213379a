// Uxn code before it has addresses: what lowering makes, the passes rewrite, and the linker lays out.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/typed_bur/syntax/tree.h"
#include "engines/typed_bur/vm/opcodes.h"

namespace burdiff::typed_bur::vm {

/// Label i is the start of Program::functions[i]. The end of a vector comes next, and then local labels.
using Label = std::uint32_t;

/// An instruction, or the place of a label.
struct Step {
  Opcode opcode;
  /// A literal's value, or a label.
  std::uint32_t operand = 0;
  bool is_label = false;

  static Step label(Label name) { return {.operand = name, .is_label = true}; }

  [[nodiscard]] bool is(Op op) const { return !is_label && opcode.op == op; }
};

/// A function that is not inlined.
struct Routine {
  Label function = 0;
  std::vector<Step> steps;
};

struct Assembly {
  std::vector<Routine> routines;
  Label vector_end = 0;
  Label label_count = 0;
};

Assembly lower(const Program& program);

}  // namespace burdiff::typed_bur::vm
