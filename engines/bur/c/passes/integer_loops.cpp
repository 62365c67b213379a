// ~@euclid ~$a! ~$b! @mod@           for (;;) { r = a % b; a = b; b = r; if (b <= 0) break; }
//          ~$b! ~$a? ~$b?            A loop with no closed form runs the summary of its level on 64-bit
//          #0! ~$b! ‽(euclid* ;      integers, and touches the machine only at its start and end.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

bool allow_integer_loops(Plan& plan) {
  plan.integer_loops = true;
  return false;  // Only choose_summaries can tell whether this made a difference.
}

}  // namespace burdiff::bur::c
