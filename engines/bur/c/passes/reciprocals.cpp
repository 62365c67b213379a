// ~@shrink #1.00001! `? ... ‽(shrink* ;       A loop that divides by a literal waits for each quotient.
//                                             So guess it with two multiplications, go on with the guess,
//                                             and let the real division check it on the side.
#include <cmath>

#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

bool divide_ahead(Plan& plan) {
  bool changed = false;
  for (Routine& routine : plan.routines) {
    if (routine.sites.empty() && !routine.tail_jump) continue;
    for (std::size_t at = 1; at < routine.body.size(); ++at) {
      const auto* literal = std::get_if<Push>(&routine.body[at - 1].operation);
      const auto* divide = std::get_if<Divide>(&routine.body[at].operation);
      if (literal == nullptr || divide == nullptr || divide->reversed) continue;
      const double high = 1 / literal->value;
      const double low = std::fma(-literal->value, high, 1) * high;
      // Not for zero, nor for a power of two, by which a compiler multiplies anyway.
      if (!std::isnormal(low)) continue;
      routine.reciprocals[at] = {high, low};
      changed = true;
    }
  }
  return changed;
}

}  // namespace burdiff::bur::c
