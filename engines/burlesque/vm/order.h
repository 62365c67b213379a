// Order, equality and hashing of values.
#pragma once

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

int compare_in_full(const Value& a, const Value& b);

/// -1, 0 or 1. Where it reaches a NaN, the first is the greater. Reaching an endless value ends the run.
inline int compare(const Value& a, const Value& b) {
  if (!a.is(Tag::small) || !b.is(Tag::small)) return compare_in_full(a, b);
  return static_cast<int>(a.small() > b.small()) - static_cast<int>(a.small() < b.small());
}

inline bool operator==(const Value& a, const Value& b) {
  return (a.tag() == b.tag() || a.is_endless() || b.is_endless()) && compare(a, b) == 0;
}

/// Such a value equals nothing, not even itself.
bool holds_nan(const Value& value);

/// Traps unless the value can be sorted, or be a key.
inline void require_order(const Value& value) {
  if (value.reaches_endless()) without_end();
  if (holds_nan(value)) bad_arguments("a NaN has no place in the order");
}

struct Less {
  bool operator()(const Value& a, const Value& b) const { return compare(a, b) < 0; }
};

struct Hash {
  std::size_t operator()(const Value& value) const;
};

}  // namespace burdiff::burlesque::vm
