#pragma once

#include <sys/resource.h>

namespace burdiff {

/// Keeps a crash of this process, or of any that it starts, from dumping core. Linux ignores a limit of 0
/// where core_pattern pipes to a handler, such as systemd-coredump. A limit of 1 stops that too, and is too
/// small for a file.
inline void forbid_core_dumps() {
  const rlimit one_byte{1, 1};
  const rlimit none{0, 0};
  if (setrlimit(RLIMIT_CORE, &one_byte) != 0) setrlimit(RLIMIT_CORE, &none);
}

}  // namespace burdiff
