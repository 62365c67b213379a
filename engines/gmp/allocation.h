#pragma once

namespace burdiff::gmp {

/// Makes GMP throw std::bad_alloc, where it would abort the process. The numbers of the operation that
/// threw are fit only to be destroyed as the exception passes, and its scratch memory is lost.
void throw_when_memory_runs_out();

}  // namespace burdiff::gmp
