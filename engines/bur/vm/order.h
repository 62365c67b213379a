// Comparisons as sets of outcomes, which can be negated and mirrored without forgetting NaN.
#pragma once

namespace burdiff::bur::vm {

using Orders = unsigned;
inline constexpr Orders kLess = 1;
inline constexpr Orders kEqual = 2;
inline constexpr Orders kGreater = 4;
inline constexpr Orders kUnordered = 8;
inline constexpr Orders kAnyOrder = 15;

inline Orders order_of(double a, double b) {
  if (a < b) return kLess;
  if (a > b) return kGreater;
  return a == b ? kEqual : kUnordered;
}

/// The same relation with its operands exchanged.
inline Orders mirrored(Orders orders) {
  return (orders & (kEqual | kUnordered)) | (orders & kLess) << 2 | (orders & kGreater) >> 2;
}

}  // namespace burdiff::bur::vm
