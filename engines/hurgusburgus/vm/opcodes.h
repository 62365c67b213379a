// The one table of opcodes. It makes the enum, the compiler's choice, the dispatch and the disassembly.
// Each instruction of the language is one opcode, because programs take turns an instruction at a time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// X(name, the symbol in the source, what the operand is)
#define BURDIFF_HURGUSBURGUS_OPCODES(X) \
  X(inject_byte, '(', byte)             \
  X(inject_code, '{', unit)             \
  X(inject_list, '[', list)             \
  X(discard, '$', none)                 \
  X(copy, ':', none)                    \
  X(roll_some, 'r', none)               \
  X(unroll_some, 'l', none)             \
  X(roll, 'R', none)                    \
  X(unroll, 'L', none)                  \
  X(shift_left, '<', none)              \
  X(shift_right, '>', none)             \
  X(bit_and, '&', none)                 \
  X(bit_or, '|', none)                  \
  X(bit_xor, '^', none)                 \
  X(skip_on_zero, '?', none)            \
  X(give_code, ';', none)               \
  X(give_text, '#', none)               \
  X(own_code, 'p', none)                \
  X(own_text, 'n', none)                \
  X(wait, 'x', none)                    \
  X(end, '@', none)                     \
  X(send_up, 'u', none)                 \
  X(send_down, 'v', none)               \
  X(input, 'i', none)                   \
  X(output, 'o', none)

namespace burdiff::hurgusburgus::vm {

enum class Op : std::uint8_t {
#define X(name, symbol, operand) name,
  BURDIFF_HURGUSBURGUS_OPCODES(X)
#undef X
};

enum class Operand : std::uint8_t {
  none,
  byte,
  unit,  ///< Its number in the library.
  list,  ///< An index into the running unit's lists.
};

struct Opcode {
  Op op;
  std::string_view name;
  char symbol;
  Operand operand;
};

inline constexpr std::array kOpcodes{
#define X(name, symbol, operand) Opcode{Op::name, #name, symbol, Operand::operand},
    BURDIFF_HURGUSBURGUS_OPCODES(X)
#undef X
};

constexpr const Opcode& opcode_of(Op op) { return kOpcodes[static_cast<std::size_t>(op)]; }

/// One instruction of bytecode.
struct Word {
  Op op;
  std::uint32_t operand;
};

}  // namespace burdiff::hurgusburgus::vm
