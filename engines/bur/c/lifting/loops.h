// The two ways to get from the summary of one level to the summary of a whole loop. The level must leave the
// stacks as deep as it found them. It runs at least once, and again while its condition `again` holds.
#pragma once

#include "engines/bur/c/lifting/summary.h"

namespace burdiff::bur::c {

/// Solves the level's recurrences. If it cannot, it throws Unliftable.
Summary closed_form_of(Algebra& algebra, const Summary& level);

/// Adds the level to `loops`, and returns a summary that runs it.
Summary integer_loop_of(Algebra& algebra, const Summary& level, std::vector<IntegerLoop>& loops);

/// The cells whose first values go into a level's guards, results or test.
std::set<Cell> cells_read_by(const Algebra& algebra, const Summary& level);

/// What a level leaves in a cell.
Polynomial next_value(Algebra& algebra, const Summary& level, Cell cell);

/// Whether a level changes any input of the formula, and by how much it changes its value.
bool changes(Algebra& algebra, const Summary& level, const Polynomial& value);
Polynomial change_in(Algebra& algebra, const Summary& level, const Polynomial& value);

}  // namespace burdiff::bur::c
