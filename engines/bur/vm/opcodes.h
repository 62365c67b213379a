// The instruction set. One table drives the enum, the assembler, the dispatch and the disassembler.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// X(name, operands, whether it can end the run at a source position). Each operand is a letter:
//   c  a cell: a variable, constant or register   r  a routine's entry   l  a label in this routine
//   d  a depth counter                            n  a plain number      p  a plan in the module
// As in the language, `a` is the value popped first and `b` the one under it.
// clang-format off
#define BUR_VM_OPCODES(X)                                                                                  \
  X(label,            "l",    false) /* Names a place for the assembler, which leaves it out. */           \
  X(load,             "c",    false) /* Push the cell. */                                                  \
  X(store,            "c",    true)  /* Pop into the cell. */                                              \
  X(divide,           "",     true)  /* Pop a and b, and push b / a on the math stack. */                  \
  X(divide_reversed,  "",     true)  /* Likewise a / b. */                                                 \
  X(fetch,            "",     true)  /* Move a value from the math stack to the main stack. */             \
  X(print_number,     "",     true)  /* Pop and print a number. */                                         \
  X(print_number_line,"",     true)  /* Likewise, with a line feed. */                                     \
  X(print_byte,       "",     true)  /* Pop and print a byte. */                                           \
  X(print_byte_line,  "",     true)  /* Likewise, with a line feed. */                                     \
  X(unless_eq,        "l",    true)  /* Pop a and b, and jump unless a == b. */                            \
  X(unless_gt,        "l",    true)  /* Likewise a > b. */                                                 \
  X(unless_lt,        "l",    true)  /* Likewise a < b. */                                                 \
  X(unless_ge,        "l",    true)  /* Likewise a >= b. */                                                \
  X(unless_le,        "l",    true)  /* Likewise a <= b. */                                                \
  X(jump,             "l",    false) /* Jump, at no cost in fuel. */                                       \
  X(call,             "r",    false) /* Spend fuel, push a frame and enter the routine. */                 \
  X(ret,              "",     false) /* Pop a frame and go on from it. With no frame, halt. */             \
  X(tail_call,        "r",    false) /* Spend fuel and enter the routine. */                               \
  X(descend,          "rd",   false) /* Spend fuel, count up and enter the routine. */                     \
  X(ascend,           "ld",   false) /* Unless the counter is 0, count down and jump. */                   \
  X(descend_site,     "rdnn", false) /* Descend, and push on the trail: how many bits, and their value. */ \
  X(ascend_site,      "ldn",  false) /* Ascend into a row of jumps, indexed by bits off the trail. */      \
  X(spend,            "",     false) /* Spend the fuel of a call that was inlined. */                      \
  X(retry,            "p",    false) /* Stand in for the next call, unless a guard fails. */               \
  X(skip_trips,       "p",    false) /* Do many trips of a tail loop at once. */                           \
  X(skip_descents,    "pd",   false) /* Likewise, and count up by as many. */                              \
  X(skip_ascents,     "pd",   false) /* Likewise on the way back, and count down. */                       \
  X(summary,          "lp",   false) /* On credit, run a formula and jump, unless a guard fails. */        \
  X(move,             "cc",   false) /* Copy the first cell to the second. */                              \
  X(keep,             "c",    true)  /* Copy the top of the stack to the cell. */                          \
  X(load_math,        "c",    false) /* Push the cell on the math stack. */                                \
  X(quotient,         "ccc",  false) /* Divide, with the cells as a, b and the result. */                  \
  X(quotient_reversed,"ccc",  false) /* Likewise in reverse. */                                            \
  X(unless_cells_eq,  "lcc",  false) /* Jump unless a == b, where a and b are the cells. */                \
  X(unless_cells_gt,  "lcc",  false) /* Likewise a > b. */                                                 \
  X(unless_cells_lt,  "lcc",  false) /* Likewise a < b. */                                                 \
  X(unless_cells_ge,  "lcc",  false) /* Likewise a >= b. */                                                \
  X(unless_cells_le,  "lcc",  false) /* Likewise a <= b. */
// clang-format on

namespace burdiff::bur::vm {

enum class Op : std::uint8_t {
#define BUR_VM_ENUMERATOR(name, operands, located) name,
  BUR_VM_OPCODES(BUR_VM_ENUMERATOR)
#undef BUR_VM_ENUMERATOR
};

using Operand = std::uint32_t;
inline constexpr std::size_t kMaxOperands = 4;

struct OpInfo {
  std::string_view name;
  std::string_view operands;
  bool located = false;

  /// In bytecode: one byte of opcode, and the operands, unaligned.
  [[nodiscard]] constexpr std::size_t bytes() const { return 1 + operands.size() * sizeof(Operand); }
};

inline constexpr std::array kOpInfo = {
#define BUR_VM_INFO(name, operands, located) OpInfo{#name, operands, located},
    BUR_VM_OPCODES(BUR_VM_INFO)
#undef BUR_VM_INFO
};

constexpr const OpInfo& info(Op op) { return kOpInfo[static_cast<std::size_t>(op)]; }

}  // namespace burdiff::bur::vm
