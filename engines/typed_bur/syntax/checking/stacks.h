// The types on both stacks, at one point of a body.
#pragma once

#include "engines/typed_bur/syntax/checking/types.h"
#include "engines/typed_bur/syntax/reading/form.h"

#include <array>

namespace burdiff::typed_bur {

struct Stacks {
  /// The working stack first. Inside an `r` block they have changed places.
  std::array<Types, 2> sides;
  /// False after `return` or `halt`.
  bool reachable = true;
  /// It is unreachable by the library's `halt` or the opcode `brk`.
  bool halted = false;

  /// As in a message: (U8 U16), or (U8 | U16) with a return stack.
  [[nodiscard]] std::string show() const;

  /// Whether what `given` holds may stand for this.
  [[nodiscard]] bool accept(const Stacks& given) const;

  /// Takes in another way of reaching the same point. False, and unchanged, if the two do not agree.
  [[nodiscard]] bool merge(const Stacks& other);
};

/// The usual type error.
[[noreturn]] void mismatch(const Form& where, const std::string& what, const std::string& expected,
                           const Stacks& found);

}  // namespace burdiff::typed_bur
