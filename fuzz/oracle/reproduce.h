#pragma once

#include <string>

#include "fuzz/oracle/oracle.h"

namespace burdiff {

/// The fuel of `burdiff PATH` when neither a flag nor the file gives one.
inline constexpr std::uint64_t kDefaultFuel = 10'000'000;

/// The shell command that runs the file `trial.source.name` again on `lineup`. It does not pass the input.
std::string reproduction_command(const Oracle& oracle, const Lineup& lineup, const Trial& trial);

}  // namespace burdiff
