#pragma once

#include <cstdint>

#include "engines/hurgusburgus/vm/budget.h"

namespace burdiff::hurgusburgus::vm {

/// A byte as itself, or a flag and the number of a unit in the library or of a deque in the heap.
using Value = std::uint32_t;

inline constexpr Value kCodeFlag = Value{1} << 30;
inline constexpr Value kDequeFlag = Value{1} << 31;

constexpr bool is_byte(Value value) { return value < kCodeFlag; }
constexpr bool is_code(Value value) { return (value & kCodeFlag) != 0; }
constexpr bool is_deque(Value value) { return (value & kDequeFlag) != 0; }
constexpr std::uint32_t number_of(Value value) { return value & (kCodeFlag - 1); }

/// The number for one more unit or deque, when there are `count`.
inline std::uint32_t next_number(std::uint64_t count) {
  if (count >= kCodeFlag) throw OutOfMemory{};
  return static_cast<std::uint32_t>(count);
}

}  // namespace burdiff::hurgusburgus::vm
