// The built-in enum Op, and what each of its members does to the types on a stack.
#pragma once

#include <optional>

#include "engines/typed_bur/syntax/reading/form.h"
#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur {

struct Opcode {
  std::string_view name;
  int number;
  /// Empty if `asm` does not support it.
  std::optional<Operation> operation;
  /// A letter for each operand, the top last: a, b and c have the size of the mode, y is a byte and p a
  /// short.
  std::string_view takes;
  /// a, b and c have an operand's type. ? is a Bool, and m what was read from memory or a port.
  std::string_view leaves;
};

/// From a form such as .Op/Oadd.
const Opcode& opcode_named(const Form& form);

}  // namespace burdiff::typed_bur
