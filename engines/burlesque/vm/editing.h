// The rules that Strings and Blocks have in common; S is Text or List. They work in place where they can.
#pragma once

#include <algorithm>

#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/order.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm::editing {

/// The value as an element of S.
template <typename S>
typename S::Element element_from(Value& value) {
  if constexpr (S::kIsBlock) {
    return std::move(value);
  } else {
    return value.character();
  }
}

template <typename S>
typename S::View non_empty(const Value& a) {
  if (S::view(a).empty()) bad_arguments("the sequence is empty");
  return S::view(a);
}

/// A count of copies. No budget has room for the largest.
inline std::size_t copies_in(const Budget& budget, const Value& count) {
  return integer::count(count, budget.total());
}

template <typename S>
void join(Budget& /*budget*/, Value& a, Value& b) {
  if (b.is_unshared() && S::view(b).size() > S::view(a).size()) {
    S::edit(b).prepend(S::view(a));
    swap(a, b);
  } else {
    S::edit(a).append(S::view(b));
  }
}

template <typename S>
void append(Budget& /*budget*/, Value& a, Value& b) {
  S::edit(a).push(element_from<S>(b));
}

template <typename S>
void prepend(Budget& /*budget*/, Value& a, Value& b) {
  const typename S::Element element = element_from<S>(b);
  S::edit(a).prepend({&element, 1});
}

template <typename S>
void pair(Budget& budget, Value& a, Value& b) {
  const std::array<typename S::Element, 2> both{element_from<S>(a), element_from<S>(b)};
  a = S::make(budget, both);
}

template <typename S>
void repeat(Budget& budget, Value& a, Value& b) {
  const std::size_t copies = copies_in(budget, b);
  const typename S::Element element = element_from<S>(a);
  a = S::make(budget);
  a.as<S>().reserve(copies);
  for (std::size_t i = 0; i < copies; ++i) a.as<S>().push(element);
}

template <typename S>
void take(Budget& /*budget*/, Value& a, Value& b) {
  S::narrow(a, 0, integer::count(b, S::view(a).size()));
}

template <typename S>
void drop(Budget& /*budget*/, Value& a, Value& b) {
  const std::size_t size = S::view(a).size();
  const std::size_t dropped = integer::count(b, size);
  S::narrow(a, dropped, size - dropped);
}

template <typename S>
void strip_start(Budget& /*budget*/, Value& a, Value& b) {
  const auto whole = S::view(a);
  const auto start = S::view(b);
  if (start.size() <= whole.size() && std::equal(start.begin(), start.end(), whole.begin())) {
    S::narrow(a, start.size(), whole.size() - start.size());
  }
}

template <typename S>
void strip_end(Budget& /*budget*/, Value& a, Value& b) {
  const auto whole = S::view(a);
  const auto end = S::view(b);
  if (end.size() <= whole.size() && std::equal(end.rbegin(), end.rend(), whole.rbegin())) {
    S::narrow(a, 0, whole.size() - end.size());
  }
}

template <typename S>
void merge(Budget& budget, Value& a, Value& b) {
  const auto left = S::view(a);
  const auto right = S::view(b);
  Value result = S::make(budget);
  S& merged = result.as<S>();
  merged.reserve(left.size() + right.size());
  for (std::size_t i = 0; i < std::max(left.size(), right.size()); ++i) {
    if (i < left.size()) merged.push(left[i]);
    if (i < right.size()) merged.push(right[i]);
  }
  a = std::move(result);
}

template <typename S>
void intersperse(Budget& budget, Value& a, Value& b) {
  const typename S::Element separator = element_from<S>(a);
  const auto elements = S::view(b);
  a = S::make(budget);
  S& result = a.as<S>();
  result.reserve(2 * elements.size());
  for (std::size_t i = 0; i < elements.size(); ++i) {
    if (i > 0) result.push(separator);
    result.push(elements[i]);
  }
}

template <typename S>
void reverse(Budget& /*budget*/, Value& a) {
  S::edit(a).reverse();
}

template <typename S>
void double_last(Budget& /*budget*/, Value& a) {
  typename S::Element last = non_empty<S>(a).back();
  S::edit(a).push(std::move(last));
}

template <typename S>
void double_first(Budget& /*budget*/, Value& a) {
  const typename S::Element first = non_empty<S>(a).front();
  S::edit(a).prepend({&first, 1});
}

inline void longer(Budget& /*budget*/, Value& a, Value& b) {
  if (List::view(a).size() <= List::view(b).size()) swap(a, b);
}

}  // namespace burdiff::burlesque::vm::editing
