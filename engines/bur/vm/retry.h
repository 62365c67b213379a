// A whole call of a retry loop, done in one step.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "engines/bur/vm/coins.h"
#include "engines/bur/vm/opcodes.h"
#include "engines/bur/vm/stack.h"

namespace burdiff::bur::vm {

struct Retry {
  /// A cell to copy from: one for when the first coin was right, and one for when it was not.
  using Source = std::array<Operand, 2>;
  struct Write {
    Operand cell = 0;
    Source source{};
  };

  bool heads = true;
  std::uint32_t calls = 0;  ///< With no wrong coin, the call of the loop itself included.
  std::uint32_t calls_per_miss = 0;
  Operand value = 0;            ///< The cell that the coin is added to.
  Operand neighbours = 0;       ///< Three registers, for value - 1, value and value + 1.
  std::vector<Operand> zeros;   ///< Cells that must be zero.
  std::vector<Operand> slots;   ///< Registers for the values that it pops, top first.
  std::vector<Source> results;  ///< What takes their places, top first.
  std::vector<Write> writes;
  bool needs_coins = false;  ///< It cannot run on credit.

  /// The usual kind: it steps the top of the stack, and sets at most two variables to neighbours of that.
  struct Plain {
    double coin = 0;
    std::array<Operand, 2> cells{};
    std::array<double, 2> offsets{};  ///< -0 changes nothing, not even -0.

    /// On credit. False if a guard fails.
    bool run(double* all_cells, StackInHand<double>& stack) const {
      if (stack.empty() || !(std::fabs(stack.top()) < 0x1p53)) return false;
      const double start = stack.top();
      stack.replace_top(start + coin);
      all_cells[cells[0]] = start + offsets[0];
      all_cells[cells[1]] = start + offsets[1];
      return true;
    }
  };
  std::optional<Plain> plain;

  /// Returns the calls made, or 0 if a guard failed and only registers have changed.
  /// The stack must have room for the results.
  template <bool kOnCredit>
  std::uint64_t run(double* cells, Stack<double>& stack, Coins& coins) const {
    if (stack.size() < slots.size()) return 0;
    for (std::size_t i = 0; i < slots.size(); ++i) cells[slots[i]] = stack.below_top(i);
    for (const Operand zero : zeros) {
      if (cells[zero] != 0) return 0;
    }
    const double start = cells[value];
    // From here on, adding a coin may change nothing.
    if (!(std::fabs(start) < 0x1p53)) return 0;
    cells[neighbours] = start - 1;
    cells[neighbours + 1] = start;
    cells[neighbours + 2] = start + 1;

    const std::uint64_t misses = kOnCredit ? 0 : coins.take_until(heads);
    const std::size_t missed = misses > 0 ? 1 : 0;
    stack.resize(stack.size() - slots.size() + results.size());
    for (std::size_t i = 0; i < results.size(); ++i) stack.below_top(i) = cells[results[i][missed]];
    for (const Write& write : writes) cells[write.cell] = cells[write.source[missed]];
    return calls + misses * calls_per_miss;
  }
};

}  // namespace burdiff::bur::vm
