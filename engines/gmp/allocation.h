#pragma once

namespace burdiff::gmp {

/// GMP's manual lets an allocator neither fail nor throw, so when the system refuses memory the process must
/// end. After this call it ends by SIGKILL, as if the kernel had run out of memory, and not by an abort that
/// looks like a bug.
void end_when_memory_runs_out();

/// Gives the process another way to end then. `ending` must not return or throw.
void set_ending(void (*ending)());

}  // namespace burdiff::gmp
