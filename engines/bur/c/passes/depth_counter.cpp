// ~@f A ‽(f* B ;       enter:  A; if (a > b) { ++depth; goto enter; }
//                      resume: B; if (depth-- > 0) goto resume;
// A frame only says which site to return to. With one site that takes no bits, and with n sites log2(n).
#include <bit>

#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

bool count_depth(Plan& plan) {
  bool changed = false;
  for (Routine& routine : plan.routines) {
    if (routine.sites.empty()) continue;
    routine.frame_bits = static_cast<unsigned>(std::bit_width(routine.sites.size() - 1));
    changed = true;
  }
  return changed;
}

}  // namespace burdiff::bur::c
