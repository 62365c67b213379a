// Strings and Blocks alike, as sequences of values. What changes one works in place where it can.
#pragma once

#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {

inline std::size_t length_of(const Value& sequence) {
  return sequence.is(Tag::string) ? Text::view(sequence).size() : List::view(sequence).size();
}

inline Value element_at(const Value& sequence, std::size_t index) {
  if (sequence.is(Tag::string)) return Value::of_character(Text::view(sequence)[index]);
  return List::view(sequence)[index];
}

inline void require_elements(const Value& sequence) {
  if (length_of(sequence) == 0) bad_arguments("the sequence is empty");
}

/// Traps unless it is an Int from 0 to below `length`.
inline std::size_t index_below(const Value& index, std::size_t length) {
  if (!index.is(Tag::small) || index.small() < 0 || static_cast<std::size_t>(index.small()) >= length) {
    bad_arguments("the index is out of range");
  }
  return index.small();
}

/// A count of things to make. No budget has room for the largest.
inline std::size_t copies_in(const Budget& budget, const Value& count) {
  return integer::count(count, budget.total());
}

/// Calls `action` with a null pointer to Text or to List, which tells it the kind.
template <typename Action>
decltype(auto) by_kind(const Value& sequence, Action action) {
  const bool is_text = sequence.is(Tag::string) || sequence.is(Tag::endless_string);
  return is_text ? action(static_cast<Text*>(nullptr)) : action(static_cast<List*>(nullptr));
}

/// An empty one of the same kind, with room for so many elements.
inline Value empty_like(Budget& budget, const Value& sequence, std::size_t room = 0) {
  return by_kind(sequence, [&]<typename S>(S*) {
    Value made = S::make(budget);
    made.as<S>().reserve(room);
    return made;
  });
}

inline Value empty_block(Budget& budget, std::size_t room) {
  Value made = List::make(budget);
  made.as<List>().reserve(room);
  return made;
}

inline Value slice(Budget& budget, const Value& sequence, std::size_t first, std::size_t count) {
  return by_kind(sequence,
                 [&]<typename S>(S*) { return S::make(budget, S::view(sequence).subspan(first, count)); });
}

/// Keeps `count` elements, from `first` on.
inline void narrow(Value& sequence, std::size_t first, std::size_t count) {
  by_kind(sequence, [&]<typename S>(S*) { S::narrow(sequence, first, count); });
}

inline void push_back(Value& sequence, Value element) {
  if (sequence.is(Tag::string)) return Text::edit(sequence).push(element.character());
  List::edit(sequence).push(std::move(element));
}

inline void push_front(Value& sequence, const Value& element) {
  if (sequence.is(Tag::block)) return List::edit(sequence).prepend({&element, 1});
  const char32_t character = element.character();
  Text::edit(sequence).prepend({&character, 1});
}

/// `more` is of the same kind.
inline void extend(Value& sequence, const Value& more) {
  by_kind(sequence, [&]<typename S>(S*) { S::edit(sequence).append(S::view(more)); });
}

inline void reverse(Value& sequence) {
  by_kind(sequence, [&]<typename S>(S*) { S::edit(sequence).reverse(); });
}

/// Those elements whose index passes the test, which is asked about each in turn.
template <typename Test>
Value select(Budget& budget, const Value& sequence, Test test) {
  Value kept = empty_like(budget, sequence);
  for (std::size_t i = 0, length = length_of(sequence); i < length; ++i) {
    if (test(i)) push_back(kept, element_at(sequence, i));
  }
  return kept;
}

/// A Block of the runs of a sequence. `joins` is given where the run at hand starts and the next index.
template <typename Joins>
Value runs_of(Budget& budget, const Value& sequence, Joins joins) {
  Value runs = List::make(budget);
  const std::size_t length = length_of(sequence);
  for (std::size_t start = 0, end = 1; end <= length; ++end) {
    if (end < length && joins(start, end)) continue;
    push_back(runs, slice(budget, sequence, start, end - start));
    start = end;
  }
  return runs;
}

}  // namespace burdiff::burlesque::vm
