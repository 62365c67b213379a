// Skips the trips of a loop that has counted loops inside it. If each trip adds to every counter a polynomial
// in those below it, then all values are polynomials in the number of the trip, and so are the conditions
// that keep trips on one path.
#pragma once

#include "engines/bur/vm/credit.h"
#include "engines/bur/vm/rehearsal.h"

namespace burdiff::bur::vm {

struct Leap {
  Lap lap;
  /// A rehearsal costs as much as hundreds of trips, so after a short leap there is a longer wait for the
  /// next.
  std::uint32_t wait = 1;
  std::uint32_t waited = 0;

  bool is_due() { return ++waited > wait; }

  /// Skips as many trips as is exact, up to `most`, and returns how many. One more on the same path is left.
  std::uint64_t make(std::uint64_t most, Survey& survey, double* cells, Stack<double>& stack, Credit& credit);
};

}  // namespace burdiff::bur::vm
