#pragma once

#include <compare>

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

std::partial_ordering compare_in_full(const Value& a, const Value& b);

/// Unordered if the first difference is at a NaN.
inline std::partial_ordering operator<=>(const Value& a, const Value& b) {
  if (a.is(Tag::small) && b.is(Tag::small)) return a.small() <=> b.small();
  return compare_in_full(a, b);
}

inline bool operator==(const Value& a, const Value& b) { return std::is_eq(a <=> b); }

}  // namespace burdiff::burlesque::vm
