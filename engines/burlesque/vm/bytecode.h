// The one table of opcodes, which makes the enum, the dispatch and the disassembly.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "engines/burlesque/vm/buffer.h"
#include "engines/burlesque/vm/value.h"

// X(name, what the operand is)
#define BURDIFF_BURLESQUE_OPCODES(X)                                               \
  X(push, constant)  /* Pushes the constant. */                                    \
  X(apply, builtin)  /* Runs the rule that fits the top of the stack. */           \
  X(duplicate, none) /* `J` */                                                     \
  X(swap, none)      /* `j` */                                                     \
  X(clear, none)     /* Empties a stack of one value. */                           \
  X(call, constant)  /* Runs or pushes the variable with that key. */              \
  X(group, constant) /* Runs the group. */                                         \
  X(rest, item)      /* Pushes the code from that item on. */                      \
  X(jump, item)      /* Goes on with the Block on top, in place of that code. */   \
  X(before, item)    /* Goes on with the Block on top, and then that code. */      \
  X(after, item)     /* Goes on with that code, and then the Block on top. */      \
  X(place, item)     /* Notes the program's item at which a trap is placed. */     \
  X(refuse, none)    /* Traps at `@` before a name of one character. */            \
  X(outgrow, none)   /* Ends the run at a literal that is too large to be made. */ \
  X(leave, none)     /* Ends the code. */

namespace burdiff::burlesque::vm {

enum class Op : std::uint8_t {
#define X(name, operand) name,
  BURDIFF_BURLESQUE_OPCODES(X)
#undef X
};

enum class Operand : std::uint8_t {
  none,
  constant,  ///< An index into the chunk's constants.
  builtin,   ///< An index into builtins().
  item,      ///< An index into the items that were compiled.
};

struct Opcode {
  std::string_view name;
  Operand operand;
};

inline constexpr std::array kOpcodes{
#define X(name, operand) Opcode{#name, Operand::operand},
    BURDIFF_BURLESQUE_OPCODES(X)
#undef X
};

struct Instruction {
  Op op;
  /// One more than the index of the built-in that the program wrote here, or 0 if it wrote none.
  std::uint16_t author = 0;
  std::uint32_t operand = 0;
};

/// The bytecode of a program or a Block. It has no jumps.
struct Chunk {
  explicit Chunk(Budget& budget) : code(budget), constants(budget) {}

  Buffer<Instruction> code;
  Buffer<Value> constants;
};

}  // namespace burdiff::burlesque::vm
