// Turns a program into a trial by running it on the reference: that tells what there is to print at the end,
// and just how much fuel it needs.
#pragma once

#include "fuzz/bur/draft.h"
#include "fuzz/kit/kit.h"

namespace burdiff::bur {

/// A program that does not yet show its final state.
struct Sketch {
  Program program;
  /// The trips of a loop that is meant to make thousands of calls, or 0.
  std::uint64_t long_trips = 0;
  /// Its main prints for itself, and gets no ending that prints the state. Such an ending would read every
  /// variable, so that no store is dead, and would stand after a self-call that is meant to come last.
  bool shows_itself = false;
  /// If it traps, that is a test, and no reason to throw it away.
  bool is_worth_a_trap = false;
  /// It is mostly thrown away if one of these functions is never called.
  std::vector<std::uint32_t> meant_to_run;
};

/// A sketch that empties a stack gets values to start with. It returns nothing for most sketches that still
/// trap or do not end, and under the portable profile for any sketch that is not portable.
std::optional<Trial> complete(Sketch sketch, const Mix& mix, const Brief& brief, Random& random);

/// As Kit::fuel_needed.
std::optional<std::uint64_t> fuel_needed(const Program& program, const Request& request);

std::uint64_t draw_seed(Random& random);

}  // namespace burdiff::bur
