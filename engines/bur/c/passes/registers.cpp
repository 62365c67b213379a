// ~$a? #2! ~$a! `?       bur_need(m, &m->main, 1, ...);
//                        t0 = m->main.top[-1].value; ... t2 = bur_divide(m, 2.0, t1);
//                        m->main.top[-1].value = t2;
// Between calls every stack effect is known, so Block does the pushing and popping while it emits.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

bool keep_values_in_registers(Plan& plan) {
  plan.registers = true;
  return std::any_of(plan.routines.begin(), plan.routines.end(),
                     [](const Routine& routine) { return routine.body.size() > 1; });
}

}  // namespace burdiff::bur::c
