// Counting instructions with callgrind, which gives the same figure however busy the machine is.
#pragma once

#include "tools/burdiff/bench_workloads.h"

namespace burdiff {

/// Throws Trouble if callgrind is not installed, or cannot serve this engine.
void check_countable(const Contender& contender);

/// Runs this executable again under callgrind, with `bench --once`.
std::uint64_t count_instructions(const Language& language, const Contender& contender,
                                 const speed::Step& step);

/// What `--once` does.
ExitCode run_once(const ChosenWorkloads& chosen, const Lineup& contenders, Profile profile);

}  // namespace burdiff
