// Programs that any Bur engine can be held to, whatever its random numbers and number format.
#pragma once

#include <optional>
#include <vector>

#include "fuzz/bur/coin_loop.h"

namespace burdiff::bur {

/// What a portable program leaves behind. A value that depends on the coins is NaN.
struct PortableState : Cells {
  /// For each variable, the values that it can have. There are none if they are not known.
  std::vector<std::vector<double>> possible;
};

/// Nothing, unless it is proved that under every sequence of coins the program halts soon, recurses no more
/// than 5,000 deep, never traps, and prints the same small whole numbers and ASCII text. The proof is a run
/// in which a plain retry loop adds 1 or -1 whatever its coins are, and any other small loop that waits for a
/// coin ends in each of the ways that it can. Any other coin gives a value that may be either of two, and
/// that can be compared only where all that it may be compare alike.
std::optional<PortableState> run_portably(const Program& program);

bool prints_portably(double value);

}  // namespace burdiff::bur
