#include "engines/gmp/allocation.h"

#include <gmp.h>

#include <csignal>
#include <cstdlib>

namespace burdiff::gmp {
namespace {

/// GMP passes its allocator no context in which to keep this.
auto& chosen_ending() {
  static void (*ending)() = nullptr;
  return ending;
}

void* granted(void* block) {
  if (block != nullptr) return block;
  if (chosen_ending() != nullptr) chosen_ending()();
  std::raise(SIGKILL);
  std::abort();
}

void* allocate(std::size_t bytes) { return granted(std::malloc(bytes)); }

void* reallocate(void* block, std::size_t /*old_bytes*/, std::size_t bytes) {
  return granted(std::realloc(block, bytes));
}

}  // namespace

void end_when_memory_runs_out() { mp_set_memory_functions(allocate, reallocate, nullptr); }

void set_ending(void (*ending)()) { chosen_ending() = ending; }

}  // namespace burdiff::gmp
