// The values that the loop passes reason about.
#pragma once

#include <bit>
#include <cstdint>

#include "engines/bur/vm/opcodes.h"

namespace burdiff::bur::vm {

/// A value during symbolic execution, in terms of the state in which the execution began.
struct Term {
  enum class Kind : std::uint8_t {
    constant,
    variable,
    slot,   ///< Of the stack, counted from the top.
    murky,  ///< Depends on how the coins fell.
    stale,  ///< Likewise, and may be what the variable held at the start.
  };

  Kind kind = Kind::constant;
  std::uint64_t name = 0;  ///< The constant's bits, the variable or the slot.
  int offset = 0;
  bool added = false;  ///< Even with an offset of 0 that matters, because -0 + 1 - 1 is 0.
  std::uint8_t divisions = 0;

  static Term constant(double value) { return {Kind::constant, std::bit_cast<std::uint64_t>(value)}; }
  static Term variable(Operand index) { return {Kind::variable, index}; }
  static Term slot(std::size_t depth) { return {Kind::slot, depth}; }

  [[nodiscard]] bool is_constant() const { return kind == Kind::constant; }
  [[nodiscard]] double value() const { return std::bit_cast<double>(name); }
  [[nodiscard]] bool is_zero() const { return is_constant() && value() == 0; }
  [[nodiscard]] Term origin() const { return {kind, name}; }
  [[nodiscard]] bool is_untouched() const { return *this == origin(); }

  [[nodiscard]] Term plus(int coin) const {
    return is_constant() ? constant(value() + coin) : Term{kind, name, offset + coin, true, divisions};
  }

  bool operator==(const Term&) const = default;
};

}  // namespace burdiff::bur::vm
