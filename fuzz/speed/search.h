// The search for missed optimisations.
//
// It draws a loop, and times it beside its twins: the loops that differ in one choice of spelling. Say that
// the loop with a counter on the stack, a turned test and a helper takes 90 times as long as the twin whose
// counter is in a variable. The search makes the other choices plain, in both, for as long as the gap stays.
// It then confirms the gap at two sizes, and files "the counter is on the stack". That finding covers every
// loop with a counter on the stack, and most later loops are drawn without one.
#pragma once

#include <span>

#include "fuzz/speed/curve.h"
#include "fuzz/speed/miss.h"

namespace burdiff::speed {

struct Search {
  const Loops& loops;
  Profile profile = Profile::exact;
  Request request;
  Meter& meter;
  Meter& reference;
  /// Findings of this engine to try first: the known ones, and those of an earlier search.
  std::span<const Miss> earlier;
  /// It is asked before each pair, and shown the record so far.
  std::function<bool(const SearchRecord& record)> go_on;
  /// It is called whenever a finding has been added.
  std::function<void(const SearchRecord& record)> on_finding;
};

/// `record` has the language, the engine and the seed.
SearchRecord search(const Search& setting, SearchRecord record);

}  // namespace burdiff::speed
