// Where an engine's run parts from the reference's, for an engine that shows nothing but its output. Copies
// of the program print their state after one instruction each, and the earliest state that differs is the
// answer. A copy may hinder the optimisation that is wrong, so the fault lies at that instruction or before
// it.
#pragma once

#include "fuzz/run/runs.h"

namespace burdiff {

/// It makes about `most` runs. Nothing if the language has no checkpoints, or no copy shows a wrong state.
std::optional<Parting> find_parting(const Language& language, const Kit& kit, Runs& runs,
                                    const Failure& failure, std::size_t most);

}  // namespace burdiff
