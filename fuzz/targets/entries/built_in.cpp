#include "fuzz/targets/entries/target.h"

namespace burdiff::libfuzzer {

DifferentialTarget make_target() { return {builtin_registry(), BURDIFF_LANGUAGE}; }

}  // namespace burdiff::libfuzzer
