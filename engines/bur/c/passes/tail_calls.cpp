// ~@loop ... ‽(loop* ;       Nothing is left to do after the call, so it needs no frame:
//                            enter: ...
//                                   if (a > b) goto enter;
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

bool turn_tail_calls_into_jumps(Plan& plan) {
  bool changed = false;
  for (Routine& routine : plan.routines) {
    if (routine.sites.empty() || routine.sites.back() + 1 != routine.body.size()) continue;
    routine.sites.pop_back();
    routine.tail_jump = true;
    changed = true;
  }
  return changed;
}

}  // namespace burdiff::bur::c
