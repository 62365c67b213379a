#include "engines/gmp/allocation.h"

#include <gmp.h>

#include <cstdlib>
#include <exception>
#include <new>

namespace burdiff::gmp {
namespace {

/// The size that the system last refused. GMP passes its allocator no context in which to keep this.
std::size_t& refused_bytes() {
  thread_local std::size_t bytes = 0;
  return bytes;
}

void* granted(void* block, std::size_t bytes) {
  if (block != nullptr) return block;
  refused_bytes() = bytes;
  throw std::bad_alloc();
}

void* allocate(std::size_t bytes) { return granted(std::malloc(bytes), bytes); }

void* reallocate(void* block, std::size_t /*old_bytes*/, std::size_t bytes) {
  return granted(std::realloc(block, bytes), bytes);
}

void release(void* block, std::size_t bytes) {
  // mpz_mul notes a number's new size before it allocates, so that after a refusal the number claims a
  // block of that size, with a pointer that it may not own.
  if (bytes == refused_bytes() && std::uncaught_exceptions() > 0) return;
  std::free(block);
}

}  // namespace

void throw_when_memory_runs_out() { mp_set_memory_functions(allocate, reallocate, release); }

}  // namespace burdiff::gmp
