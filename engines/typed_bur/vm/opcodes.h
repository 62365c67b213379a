// Uxn's instruction set. One table drives the machine's stack traffic, its checks and the disassembler.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace burdiff::typed_bur::vm {

// Each row has what an operation takes, deepest first, what it gives, and what it gives to the other stack.
// x, y and z are its operands and v is its result, all as wide as its mode says. b is always a byte, and s a
// short. The first 32 rows are in the order of their codes. The rest are spelt as modes of BRK.
// clang-format off
#define BURDIFF_UXN_OPERATIONS(ROW)       \
  ROW(brk,     "BRK", "",    "",    "")   \
  ROW(inc,     "INC", "x",   "v",   "")   \
  ROW(pop,     "POP", "x",   "",    "")   \
  ROW(nip,     "NIP", "xy",  "y",   "")   \
  ROW(swp,     "SWP", "xy",  "yx",  "")   \
  ROW(rot,     "ROT", "xyz", "yzx", "")   \
  ROW(dup,     "DUP", "x",   "xx",  "")   \
  ROW(ovr,     "OVR", "xy",  "xyx", "")   \
  ROW(equ,     "EQU", "xy",  "b",   "")   \
  ROW(neq,     "NEQ", "xy",  "b",   "")   \
  ROW(gth,     "GTH", "xy",  "b",   "")   \
  ROW(lth,     "LTH", "xy",  "b",   "")   \
  ROW(jmp,     "JMP", "x",   "",    "")   \
  ROW(jcn,     "JCN", "by",  "",    "")   \
  ROW(jsr,     "JSR", "x",   "",    "s")  \
  ROW(sth,     "STH", "x",   "",    "x")  \
  ROW(ldz,     "LDZ", "b",   "v",   "")   \
  ROW(stz,     "STZ", "xb",  "",    "")   \
  ROW(ldr,     "LDR", "b",   "v",   "")   \
  ROW(str,     "STR", "xb",  "",    "")   \
  ROW(lda,     "LDA", "s",   "v",   "")   \
  ROW(sta,     "STA", "xs",  "",    "")   \
  ROW(dei,     "DEI", "b",   "v",   "")   \
  ROW(deo,     "DEO", "xb",  "",    "")   \
  ROW(add,     "ADD", "xy",  "v",   "")   \
  ROW(sub,     "SUB", "xy",  "v",   "")   \
  ROW(mul,     "MUL", "xy",  "v",   "")   \
  ROW(div,     "DIV", "xy",  "v",   "")   \
  ROW(bit_and, "AND", "xy",  "v",   "")   \
  ROW(ora,     "ORA", "xy",  "v",   "")   \
  ROW(eor,     "EOR", "xy",  "v",   "")   \
  ROW(sft,     "SFT", "xb",  "v",   "")   \
  ROW(jci,     "JCI", "b",   "",    "")   \
  ROW(jmi,     "JMI", "",    "",    "")   \
  ROW(jsi,     "JSI", "",    "",    "s")  \
  ROW(lit,     "LIT", "",    "v",   "")
// clang-format on

enum class Op : std::uint8_t {
#define BURDIFF_ROW(op, name, takes, gives, passes) op,
  BURDIFF_UXN_OPERATIONS(BURDIFF_ROW)
#undef BURDIFF_ROW
};

struct Signature {
  std::string_view name, takes, gives, passes;
};

inline constexpr std::array kSignatures{
#define BURDIFF_ROW(op, name, takes, gives, passes) Signature{name, takes, gives, passes},
    BURDIFF_UXN_OPERATIONS(BURDIFF_ROW)
#undef BURDIFF_ROW
};

/// An operation in its modes: one of the 256 values of a byte.
struct Opcode {
  static constexpr std::uint8_t kWide = 0x20, kReturns = 0x40, kKeep = 0x80;

  Op op = Op::brk;
  bool wide = false;
  bool keep = false;
  /// The two stacks change places.
  bool returns = false;

  bool operator==(const Opcode&) const = default;

  static constexpr Opcode decode(std::uint8_t byte) {
    const bool is_wide = (byte & kWide) != 0, is_keep = (byte & kKeep) != 0;
    const bool is_returns = (byte & kReturns) != 0;
    if ((byte & 0x1F) != 0) return {static_cast<Op>(byte & 0x1F), is_wide, is_keep, is_returns};
    if (is_keep) return {Op::lit, is_wide, false, is_returns};
    return {std::array{Op::brk, Op::jci, Op::jmi, Op::jsi}[byte >> 5]};
  }

  [[nodiscard]] constexpr std::uint8_t encode() const {
    const int modes = (wide ? kWide : 0) | (keep ? kKeep : 0) | (returns ? kReturns : 0);
    switch (op) {
      case Op::jci: return kWide;
      case Op::jmi: return kReturns;
      case Op::jsi: return kWide | kReturns;
      case Op::lit: return static_cast<std::uint8_t>(kKeep | modes);
      default: return static_cast<std::uint8_t>(static_cast<int>(op) | modes);
    }
  }

  [[nodiscard]] constexpr const Signature& signature() const { return kSignatures[static_cast<int>(op)]; }

  /// The size of some letters of its signature.
  [[nodiscard]] constexpr unsigned bytes(std::string_view letters) const {
    unsigned sum = 0;
    for (const char letter : letters) sum += letter == 's' || (wide && letter != 'b') ? 2 : 1;
    return sum;
  }

  /// It is followed by a distance, counted from the next instruction.
  [[nodiscard]] constexpr bool is_immediate_jump() const {
    return op == Op::jci || op == Op::jmi || op == Op::jsi;
  }

  /// How many bytes follow it in memory.
  [[nodiscard]] constexpr unsigned operand_bytes() const {
    return op == Op::lit ? bytes("v") : is_immediate_jump() ? 2 : 0;
  }

  /// As Uxntal spells it: "ADD2kr".
  [[nodiscard]] std::string name() const {
    return std::string(signature().name) + (wide ? "2" : "") + (keep ? "k" : "") + (returns ? "r" : "");
  }
};

inline constexpr Opcode kReturn{.op = Op::jmp, .wide = true, .returns = true};

/// Where compiled code takes fuel. To any other machine it does nothing, and since a return address is always
/// there, not even one that looks for underflow objects.
inline constexpr Opcode kFuelMark{.op = Op::pop, .wide = true, .keep = true, .returns = true};

}  // namespace burdiff::typed_bur::vm
