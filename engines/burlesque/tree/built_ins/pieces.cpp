// Built-ins that cut a sequence into pieces, or pair and regroup elements.
#include <algorithm>
#include "engines/burlesque/tree/built_ins/rows.h"

namespace burdiff::burlesque::tree {
namespace {

Value chunks(Call c) {
  const Sequence whole(c, c.a);
  const std::size_t length = clamped(c.b.as<Int>());
  if (length == 0 && whole.size() > 0) never_end();
  Pile pieces(c);
  for (std::size_t start = 0; start < whole.size(); start += length)
    pieces.add(whole.part(start, std::min(start + length, whole.size())));
  return pieces.done();
}

Value windows(Call c) {
  const Sequence whole(c, c.a);
  const std::size_t length = clamped(c.b.as<Int>());
  Pile pieces(c);
  for (std::size_t start = 0; c.b.as<Int>() >= 0 && start + length <= whole.size(); ++start)
    pieces.add(whole.part(start, start + length));
  return pieces.done();
}

Value ends(Call c, bool are_prefixes) {
  const Sequence whole(c, c.a);
  Pile pieces(c);
  for (std::size_t i = 0; i <= whole.size(); ++i)
    pieces.add(are_prefixes ? whole.part(0, i) : whole.part(i, whole.size()));
  return pieces.done();
}

Value rotations(Call c) {
  Sequence whole(c, c.a);
  Pile all(c);
  for (std::size_t i = 0; i < whole.size(); ++i) {
    all.add(whole.like(whole.row));
    std::rotate(whole.row.begin(), whole.row.begin() + 1, whole.row.end());
  }
  return all.done();
}

Row spaced_elements(const Row& row, std::size_t first, std::size_t step) {
  Row chosen;
  for (std::size_t i = first; i < row.size(); i += step) chosen.push_back(row[i]);
  return chosen;
}

Row every_nth(Call c) {
  const Row row = Sequence(c, c.a).row;
  const std::size_t step = clamped(abs(c.b.as<Int>()));
  if (step == 0 && !row.empty()) refuse("division by zero");
  return spaced_elements(row, step - 1, step);
}

Value every_nth_from_first(Call c) {
  const std::size_t step = c.b.as<Int>() < 1 ? SIZE_MAX / 2 : clamped(c.b.as<Int>());
  return {block_of(spaced_elements(c.a.as<Block>().values(), 0, step))};
}

Value zip(Call c) {
  const Row left = Sequence(c, c.a).row;
  const Row right = Sequence(c, c.b).row;
  Pile pairs(c);
  for (std::size_t i = 0; i < left.size() && i < right.size(); ++i)
    pairs.add({block_of({left[i], right[i]})});
  return pairs.done();
}

Value transpose(Call c) {
  std::vector<Block> columns;
  for (Value& line : elements_of(std::move(c.a))) {
    Row row = line.is<Block>() ? elements_of(std::move(line)) : Row{line};
    columns.resize(std::max(columns.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) columns[i].append(std::move(row[i]));
  }
  Pile all(c);
  for (Block& column : columns) all.add({std::move(column)});
  return all.done();
}

}  // namespace

Value runs_of(const Sequence& sequence, Call call) {
  Pile runs(call);
  for (std::size_t start = 0, end = 1; start < sequence.size(); ++end) {
    if (end == sequence.size() || !are_equal(sequence.row[start], sequence.row[end]))
      runs.add(sequence.part(std::exchange(start, end), end));
  }
  return runs.done();
}

Topic piece_topic() {
  const std::vector<const char*> runs{"{1 1 2 1}", "{3 4 4}", R"("aaba")", R"("xyy")"};
  const std::vector<const char*> digits{"12345 2", "987 1"};
  return {
      "Pieces and pairs",
      {
          {"co", "Seq Int, Digits Int", chunks,
           "A Block of consecutive pieces of that length, the last perhaps shorter. A length below 1 ends in "
           "`limit`, unless there are no elements",
           digits},
          {"CO", "Seq Int, Digits Int", windows,
           "A Block of all windows of that length; `{}` for a negative one", digits},
          {"iT", "Seq", [](Call c) { return ends(c, true); },
           "A Block of its prefixes, from the empty one to the whole"},
          {"iT", "Num, Char", "XXiT"},
          {"iS", "Seq", [](Call c) { return ends(c, false); },
           "A Block of its suffixes, from the whole to the empty one"},
          {"iS", "Num, Char", "XXiS"},
          {"iR", "Seq", rotations,
           "A Block of as many as it has elements: itself, and each further one after `RT`"},
          {"=[", "Seq", [](Call c) { return runs_of(Sequence(c, c.a), c); },
           "A Block of its runs of equal neighbours", runs},
          {"gw", "~Seq", "=[{JL[j-]bxj+]}m[", "", runs},
          {"gl", "~Seq", "=[L[", "", runs},
          {"gn", "~Seq", "=[{-]}m[", "", runs},
          {"U[", "~Block", "{p^.*}\\m", "", {"{{2 'a} {1 'b}}", "{{3 'x}}"}},
          {"en", "Block Int", [](Call c) { return Value{block_of(every_nth(c))}; },
           "The elements whose place, counted from 1, the Int divides; 0 traps if there are any"},
          {"en", "Digits Int", [](Call c) { return sequence_of(every_nth(c), true); }, "The same", digits},
          {"en", "String Int", "jXXjen\\["},
          {"EN", "Block Int", every_nth_from_first,
           "Every so-manyth element, beginning with the first. Below 1, the first alone"},
          {"EN", "String Int, Int Int", "jXXjEN\\[", "", {"12345 2", "987 1"}},
          {"z[", "Seq Seq, String Block, Block String", zip,
           "A Block of two-element Blocks, as far as the shorter goes"},
          {"z[", "Int Int, Num Block, Char Block, Block Num, Block Char", "XXjXXjz["},
          {"zi", "~Seq", "0R@jz["},
          {"u[", "~Block", "J{-]}m[j{[~}m[", "", {"{{1 2} {3 4}}", R"({"ab"})"}},
          {"tp",
           "Block",
           transpose,
           "Its columns. A row that is too short is skipped, and an element that is no Block is a row of one",
           {"{{1 2} {3 4}}", "{{1 2 3} {4} 5}"}},
      }};
}

}  // namespace burdiff::burlesque::tree
