// Rewrites that make each value go where the program says, when it says so, and not stay in a register:
//
//     #1! ~$x? ~$x! !      becomes      #1! ~$x? BARRIER ~$x! !
#include "fuzz/bur/rewrites/rewrites.h"

namespace burdiff::bur::rewrites {
namespace {

/// `offset` is 0 for a barrier before each instruction of this kind, and 1 for one after it.
template <typename Kind>
void put_barriers(Patch& patch, std::size_t offset, Barrier barrier) {
  patch.each_instruction([&](std::uint32_t function, std::size_t index, const Instruction& instruction) {
    if (std::holds_alternative<Kind>(instruction.operation))
      patch.insert(function, index + offset, patch.barrier(barrier));
  });
}

}  // namespace

void use_loads_at_once(Patch& patch) { put_barriers<Load>(patch, 1, Barrier::runs); }

void load_afresh(Patch& patch) { put_barriers<Load>(patch, 0, Barrier::changes_all); }

void show_stores_at_once(Patch& patch) { put_barriers<Store>(patch, 1, Barrier::reads_all); }

void delay_quotients(Patch& patch) { put_barriers<Divide>(patch, 1, Barrier::runs); }

}  // namespace burdiff::bur::rewrites
