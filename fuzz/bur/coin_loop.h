// Finds all the ways in which a small loop that waits for a coin can end, by trying both sides of each coin.
//
//     ~@f  ~$n! #0! ` ? ~$m?  #4! ~$m! ‽=f*  #7! ~$x? ;
//
// With n at 5, this loop always ends with m at 6 and x at 7.
#pragma once

#include <optional>
#include <vector>

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur {

/// All the values of a run.
struct Cells {
  std::vector<double> stack;
  std::vector<double> math;
  std::vector<double> variables;
};

/// Whether a function divides, has the literal 0 and one self-call, and neither prints nor calls any other.
bool may_wait_for_coin(const Program& program, std::uint32_t function);

/// For a function that may wait for a coin. It gives nothing if the loop may trap, go on for long, or compute
/// with NaN. So a NaN can stand for a value that the caller does not know.
std::optional<std::vector<Cells>> endings_of(const Function& loop, const Cells& start);

}  // namespace burdiff::bur
