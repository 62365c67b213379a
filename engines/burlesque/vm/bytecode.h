// The one table of opcodes, which makes the enum, the dispatch and the disassembly.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "engines/burlesque/vm/buffer.h"
#include "engines/burlesque/vm/value.h"

// X(name, what the operand is)
#define BURDIFF_BURLESQUE_OPCODES(X)                                                     \
  X(push, constant)    /* Pushes the constant. */                                        \
  X(apply, builtin)    /* Runs the rule that fits the top of the stack. */               \
  X(unknown, constant) /* Traps: the constant is a name that no built-in has. */         \
  X(outgrow, none)     /* Ends the run at a literal that is too large to be made. */     \
  X(collect, none)     /* Ends a Block: keeps its stack, and begins the next element. */ \
  X(halt, none)        /* Ends the program. */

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
  std::uint32_t operand = 0;
};

/// The bytecode of a program or a Block. It has no jumps.
struct Chunk {
  explicit Chunk(Budget& budget) : code(budget), constants(budget) {}

  Buffer<Instruction> code;
  Buffer<Value> constants;
};

}  // namespace burdiff::burlesque::vm
