// How many runs each step of triage may take. Effort is counted and never timed, so a seed fixes the findings
// on any machine.
#pragma once

#include "fuzz/run/test.h"

namespace burdiff {

/// One run costs 1. What takes far longer costs more: a time-out, or starting a server's process.
std::uint64_t cost_of(const Test& test, const Result& result);

/// The cost, and more for a long run. The search and triage share the machine by this measure.
std::uint64_t load_of(const Test& test, const Result& result);

struct Effort {
  std::uint64_t reduction = 0;
  /// Changed copies of the reduced program, which show which rules it needs.
  std::size_t variants = 0;
  /// Rules, or pairs of them, that generated programs are asked to prove.
  std::size_t experiments = 0;
  /// For finding out which numbers matter.
  std::uint64_t numbers = 0;
  /// Whether it pays to try every rewrite on a program before it is reduced.
  bool sifts_by_cures = false;
};

Effort effort_for(const Failure& failure);

}  // namespace burdiff
