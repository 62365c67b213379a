// Runs of a sketch on the reference, which tell whether it is worth an engine's time.
#pragma once

#include "fuzz/bur/completion.h"

namespace burdiff::bur {

/// A run within small limits on memory and output.
Outcome run_sketch(const Program& program, Request request);

/// Runs the program. Each time that a stack runs dry, main gets more values to start with. They all differ,
/// so that their order shows.
Outcome run_supplied(Program& program, const Request& request);

/// A function that never runs costs an engine time, and seldom shows anything. A run that ends early or goes
/// on for long gets the benefit of the doubt.
bool is_lively(const Sketch& sketch, std::uint64_t seed);

/// Most of the generator's time would go into finding that a long sketch does not end. If its long loop is a
/// repeater, a run with two trips tells that nearly as well.
bool ends_when_cold(const Sketch& sketch, std::uint64_t seed);

}  // namespace burdiff::bur
