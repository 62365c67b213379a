// A function as a flat list: inlined words are written out, and branches and loops are labels and jumps. So
// the C nests no deeper for a program that does.
#pragma once

#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur::c {

struct Step {
  enum class Kind : std::uint8_t {
    act,           ///< `node`, which is no Call, Return, Choice or Loop.
    mention,       ///< The inlined function `target` starts here. Only for comments.
    label,         ///< Some jump has this `target`.
    jump,          ///< To the label `target`.
    jump_if_zero,  ///< Pops a byte.
    take_fuel,
    call,       ///< Of the function `target`.
    tail_call,  ///< Likewise, but `target` is in the same C function, and may be jumped to.
    leave,
  };

  Kind kind = Kind::leave;
  std::size_t target = 0;
  const Node* node = nullptr;
  /// It belongs to the same stretch as the step before it: see stretch.h.
  bool joined = false;
};

using Steps = std::vector<Step>;

/// The last step is `leave`.
Steps flatten(const Program& program, const Function& function);

}  // namespace burdiff::typed_bur::c
