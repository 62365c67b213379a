// ~@loop ~$was? ~$now! ;       Two variables become one,
// ~@loop ~$was? ~$was! ;       and names become letters, in the order in which they appear.
// ~@b ~$a? ~$a! ;
#include "fuzz/bur/moves/moves.h"

namespace burdiff::bur {

Candidate merge_variables(const Program& program, std::size_t number) {
  constexpr std::size_t kTargets = 3;
  const std::size_t merged = number / kTargets;
  const std::size_t target = number % kTargets;
  if (merged >= program.variables.size()) return std::nullopt;
  if (target >= merged) return kNotApplicable;
  Program smaller = program;
  smaller.variables[merged] = smaller.variables[target];
  return print(smaller);
}

Candidate shorten_names(const Program& program, std::size_t number) {
  if (number > 0) return std::nullopt;
  Program smaller = program;
  name_plainly(smaller);
  return print(smaller);
}

}  // namespace burdiff::bur
