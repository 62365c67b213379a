// ~@count @up@ ... ‽)count* ;       Counted loops count coins with POPCNT and PDEP, and eight words at a time
//                                   with AVX-512, where the processor has them. Without this pass they take
//                                   the portable path.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

bool use_processor_features(Plan& plan) {
  plan.processor_features = true;
  return std::any_of(plan.routines.begin(), plan.routines.end(), is_counted);
}

}  // namespace burdiff::bur::c
