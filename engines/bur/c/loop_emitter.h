// The C for the loops that the passes have understood.
#pragma once

#include <string>

#include "engines/bur/c/block.h"
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

/// The C expression for a place in the machine.
std::string cell(Place place);

/// C conditions which say that the stacks are at least so deep, and that the places hold zero.
std::vector<std::string> entry_conditions(const std::array<std::uint32_t, 2>& depths,
                                          const std::set<Place>& zero);

/// The C statements that move the top of a stack, and leave any new slots unset.
std::vector<std::string> resizing(Area area, int growth);

/// Writes a whole call of a retry loop as one step, and a call of `fallback` for when its assumptions fail.
void write_retry(Block& block, const Retry& retry, std::string_view fallback);

/// Skips up to `most` levels, a C expression. `bookkeeping` is a statement that may use their number, `n`.
void write_skip(Block& block, const Plan& plan, const Counted& loop, std::string_view most,
                std::string_view bookkeeping);

}  // namespace burdiff::bur::c
