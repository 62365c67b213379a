// Sequences cut into pieces, and paired.
#include "engines/burlesque/vm/order.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

/// Replaces `a` by a Block of what `piece` gives for each index below `count`.
template <typename Piece>
void tabulate(Budget& budget, Value& a, std::size_t count, Piece piece) {
  Value pieces = empty_block(budget, count);
  for (std::size_t i = 0; i < count; ++i) pieces.as<List>().push(piece(i));
  a = std::move(pieces);
}

/// Ends the run before it makes so many elements like those of `sequence`, if they cannot fit.
void require_room(const Budget& budget, const Value& sequence, std::size_t pieces, std::size_t length) {
  const std::size_t bytes = sequence.is(Tag::string) ? sizeof(char32_t) : sizeof(Value);
  budget.require_about(static_cast<double>(pieces) * static_cast<double>(length * bytes));
}

void chunks(Budget& budget, Value& a, Value& b) {
  const std::size_t length = length_of(a);
  const std::size_t width = integer::count(b, length);
  if (width == 0 && length > 0) without_end();
  tabulate(budget, a, length == 0 ? 0 : (length + width - 1) / width,
           [&](std::size_t i) { return slice(budget, a, i * width, std::min(width, length - i * width)); });
}

void windows(Budget& budget, Value& a, Value& b) {
  const std::size_t width = integer::count(b, length_of(a) + 1);
  const std::size_t count = integer::sign(b) < 0 ? 0 : length_of(a) + 1 - width;
  require_room(budget, a, count, width);
  tabulate(budget, a, count, [&](std::size_t i) { return slice(budget, a, i, width); });
}

void prefixes(Budget& budget, Value& a) {
  require_room(budget, a, length_of(a), length_of(a) / 2);
  tabulate(budget, a, length_of(a) + 1, [&](std::size_t i) { return slice(budget, a, 0, i); });
}

void suffixes(Budget& budget, Value& a) {
  require_room(budget, a, length_of(a), length_of(a) / 2);
  tabulate(budget, a, length_of(a) + 1, [&](std::size_t i) { return slice(budget, a, i, length_of(a) - i); });
}

void rotations(Budget& budget, Value& a) {
  const std::size_t length = length_of(a);
  require_room(budget, a, length, length);
  Value twice = a;
  extend(twice, a);
  tabulate(budget, a, length, [&](std::size_t i) { return slice(budget, twice, i, length); });
}

void equal_runs(Budget& budget, Value& a) {
  a = runs_of(budget, a, [&](std::size_t start, std::size_t next) {
    return element_at(a, start) == element_at(a, next);
  });
}

void at_multiples(Budget& budget, Value& a, Value& b) {
  if (b.is_small(0) && length_of(a) > 0) bad_arguments("an Int is divided by 0");
  const std::size_t step = integer::count(integer::magnitude(budget, b), length_of(a) + 1);
  a = select(budget, a, [&](std::size_t i) { return (i + 1) % step == 0; });
}

void from_the_first(Budget& budget, Value& a, Value& b) {
  const std::size_t step = integer::count(b, length_of(a));
  a = select(budget, a, [&](std::size_t i) { return step == 0 ? i == 0 : i % step == 0; });
}

}  // namespace

void zip(Budget& budget, Value& a, Value& b) {
  tabulate(budget, a, std::min(length_of(a), length_of(b)), [&](std::size_t i) {
    return list_of(budget, {element_at(a, i), element_at(b, i)});
  });
}

void transpose(Budget& budget, Value& a) {
  std::vector<Value> columns;
  for (const Value& row : List::view(a)) {
    const List::View cells = row.is(Tag::block) ? List::view(row) : List::View(&row, 1);
    while (columns.size() < cells.size()) columns.push_back(List::make(budget));
    for (std::size_t i = 0; i < cells.size(); ++i) push_back(columns[i], cells[i]);
  }
  a = List::make(budget, columns);
}

Rows piece_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"co", "Seq Int, Digits Int", chunks},
      {"CO", "Seq Int, Digits Int", windows},
      {"iT", "Seq", prefixes},
      {"iS", "Seq", suffixes},
      {"iR", "Seq", rotations},
      {"=[", "Seq", equal_runs},
      {"en", "Block Int, Digits Int", at_multiples},
      {"EN", "Block Int", from_the_first},
      {"z[", "Seq Seq, String Block, Block String", zip},
      {"tp", "Block", transpose},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
