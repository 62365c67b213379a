// Strings and Blocks alike, as rows of elements.
#pragma once

#include "engines/burlesque/tree/built_ins/numbers.h"
#include "engines/burlesque/tree/built_ins/topics.h"

namespace burdiff::burlesque::tree {

/// A String's or Block's elements, and which it was.
struct Sequence {
  Sequence(Call call, Value& value) : is_string(value.is<String>()) {
    if (is_string) call.machine.need_bytes(static_cast<double>(length_of(value) * sizeof(Value)));
    row = elements_of(std::move(value));
  }

  [[nodiscard]] Value like(Row elements) const { return sequence_of(std::move(elements), is_string); }
  [[nodiscard]] Value part(std::size_t start, std::size_t end) const {
    return like({row.begin() + start, row.begin() + end});
  }
  [[nodiscard]] std::size_t size() const { return row.size(); }

  bool is_string;
  Row row;
};

/// Changes the elements of a String or Block, which keeps its type.
template <typename Change>
Value edited(Call call, Value& value, Change change) {
  Sequence sequence(call, value);
  change(sequence.row);
  return sequence.like(std::move(sequence.row));
}

/// A Block that is being made, and counts against the memory limit as it grows.
class Pile {
 public:
  explicit Pile(Call call) : holding_(call.machine) {}

  void add(Value value) {
    holding_.add(value.bytes());
    block_.append(std::move(value));
  }
  Value done() { return {std::move(block_)}; }

 private:
  Machine::Holding holding_;
  Block block_;
};

/// Traps unless the index is one of so many.
inline std::size_t index_in(const Int& index, std::size_t size) {
  if (index < 0 || index >= size) refuse("the index " + index.get_str().substr(0, 24) + " is out of range");
  return index.get_ui();
}

inline void need_elements(const Row& row) {
  if (row.empty()) refuse("there is no element");
}

/// Sorts the values upward, and keeps equal ones in their order.
void sort_row(Row& row);
/// A Block of the runs of equal neighbours.
Value runs_of(const Sequence& sequence, Call call);

}  // namespace burdiff::burlesque::tree
