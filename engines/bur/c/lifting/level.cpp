#include <algorithm>

#include "engines/bur/c/lifting/loops.h"
#include "engines/bur/c/lifting/substitution.h"

namespace burdiff::bur::c {

std::set<Cell> cells_read_by(const Algebra& algebra, const Summary& level) {
  std::set<Cell> cells;
  if (level.again) algebra.add_inputs(level.again->value, cells);
  for (const Guard& guard : level.guards) {
    algebra.add_inputs(guard.holds.value, cells);
    for (const Condition& test : guard.when) algebra.add_inputs(test.value, cells);
  }
  for (const auto& [place, value] : level.written) {
    for (const Polynomial* part : {&value.floor, &value.excess, &value.highest})
      algebra.add_inputs(*part, cells);
  }
  return cells;
}

Polynomial next_value(Algebra& algebra, const Summary& level, Cell cell) {
  const auto found = level.written.find(cell.first);
  return found == level.written.end() ? algebra.input(cell) : Value(found->second)[cell.second];
}

bool changes(Algebra& algebra, const Summary& level, const Polynomial& value) {
  std::set<Cell> cells;
  algebra.add_inputs(value, cells);
  return std::any_of(cells.begin(), cells.end(),
                     [&](Cell cell) { return next_value(algebra, level, cell) != algebra.input(cell); });
}

Polynomial change_in(Algebra& algebra, const Summary& level, const Polynomial& value) {
  if (!changes(algebra, level, value)) return 0;
  const Facts none;
  Substitution next(algebra, none, [&](Cell cell) { return next_value(algebra, level, cell); });
  Polynomial change = next(value) - value;
  // Two unknown values are the same atom, yet need not be equal.
  if (algebra.holds(value, {Atom::Kind::unknown})) throw Unliftable{"it carries a value that has no formula"};
  return change;
}

}  // namespace burdiff::bur::c
