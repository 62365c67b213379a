// Programs that any Bur engine can be held to, whatever its random numbers and number format.
#pragma once

#include <optional>
#include <vector>

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur {

/// What a portable program leaves behind. A value that depends on the coins is NaN.
struct PortableState {
  std::vector<double> stack;
  std::vector<double> math;
  std::vector<double> variables;
};

/// Nothing, unless it is proved that under every sequence of coins the program halts soon, recurses no more
/// than 5,000 deep, never traps, and prints the same small whole numbers and ASCII text. The proof is a run
/// in which the only coins are those of plain retry loops, each of which adds 1 or -1 whatever they are.
std::optional<PortableState> run_portably(const Program& program);

bool prints_portably(double value);

}  // namespace burdiff::bur
