#pragma once

#include <string>

#include "fuzz/oracle/oracle.h"

namespace burdiff {

/// The fuel of `burdiff PATH` when neither a flag nor the file gives one.
inline constexpr std::uint64_t kDefaultFuel = 10'000'000;

/// The flags with which `burdiff PATH` runs a trial again on `lineup`. They do not pass its input.
std::string reproduction_flags(const Language& language, Profile profile, const Lineup& lineup,
                               const Trial& trial);

inline std::string reproduction_flags(const Oracle& oracle, const Lineup& lineup, const Trial& trial) {
  return reproduction_flags(oracle.language(), oracle.profile(), lineup, trial);
}

/// The whole shell command.
std::string reproduction_command(const std::string& path, const std::string& flags);

}  // namespace burdiff
