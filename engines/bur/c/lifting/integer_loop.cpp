#include "engines/bur/c/lifting/loops.h"

namespace burdiff::bur::c {

Summary integer_loop_of(Algebra& algebra, const Summary& level, std::vector<IntegerLoop>& loops) {
  const auto is_unknown = [&](Cell cell) {
    return algebra.holds(next_value(algebra, level, cell), {Atom::Kind::unknown});
  };
  const std::set<Cell> read = cells_read_by(algebra, level);
  IntegerLoop loop{.cells = {read.begin(), read.end()},
                   .inputs = read.size(),
                   .guards = level.guards,
                   .again = level.again.value_or(Condition{})};
  std::vector<Polynomial> inputs;
  for (const Cell& cell : read) {
    if (is_unknown(cell))
      throw Unliftable{"a value that depends on the coins carries over from level to level"};
    inputs.push_back(algebra.input(cell));
  }
  const Polynomial run =
      algebra.make({.kind = Atom::Kind::loop, .operands = std::move(inputs), .index = loops.size()});
  Summary whole{
      .fractions = level.fractions, .depths = level.depths, .guards = {{{}, {run, Condition::Is::defined}}}};
  for (const auto& [place, value] : level.written) {
    for (const Part part : {Part::floor, Part::excess, Part::highest}) {
      const Cell cell{place, part};
      if (part != Part::floor && !level.fractions.contains(place)) continue;
      if (is_unknown(cell)) {
        whole.written[place][part] = algebra.unknown();
        continue;
      }
      const std::size_t index = std::find(loop.cells.begin(), loop.cells.end(), cell) - loop.cells.begin();
      if (index == loop.cells.size()) loop.cells.push_back(cell);
      whole.written[place][part] =
          algebra.make({.kind = Atom::Kind::result, .operands = {run}, .cell = cell, .index = index});
    }
  }
  for (const Cell& cell : loop.cells) loop.next.push_back(next_value(algebra, level, cell));
  loops.push_back(std::move(loop));
  return whole;
}

}  // namespace burdiff::bur::c
