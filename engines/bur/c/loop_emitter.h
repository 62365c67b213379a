// The C for the loops that the passes have understood.
#pragma once

#include <string>

#include "engines/bur/c/block.h"
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

/// A place in the machine, and the local that holds what it held at first.
std::string cell(Place place);
std::string first_value(Place place);

/// That the stacks are so deep, and the places zero.
std::vector<std::string> entry_conditions(const std::array<std::uint32_t, 2>& depths,
                                          const std::set<Place>& zero);

/// How far a level moves the term.
int stride_of(const Counted& loop, const Term& term);

/// The whole call at once, or else a call of `fallback`.
void write_retry(Block& block, const Retry& retry, std::string_view fallback);

/// Skips up to `most` levels, a C expression. `bookkeeping` is a statement that may use their number, `n`.
void write_skip(Block& block, const Plan& plan, const Counted& loop, std::string_view most,
                std::string_view bookkeeping);

}  // namespace burdiff::bur::c
