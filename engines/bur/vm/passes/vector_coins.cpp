//   ~@count  @up@ ~$i? ~$i!
//     #1e6! ~$i! ‽)count* ;     "ends at the millionth +1, so all it needs is to count bits"
//   ~@, #0! @count@ ;
//
// Lets counted loops use the POPCNT, PDEP and AVX-512 instructions, as far as this processor has them.
#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {

bool use_vector_coins(Module& module, Routine& routine) {
  if (!routine.recursive) return false;
  bool changed = false;
  for (const Step& step : routine.steps) {
    if (!step.skips()) continue;
    Rhythm& rhythm = module.loops[step.operands[0]].rhythm;
    if (rhythm.counts_bits()) rhythm.scanner = best_scanner();
    changed |= rhythm.scanner != Scanner::portable;
  }
  return changed;
}

}  // namespace burdiff::bur::vm
