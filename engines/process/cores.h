// How many processes may usefully run at once.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace burdiff {

/// The cores that this process may run on, or fewer if a container's CPU quota allows fewer.
std::size_t usable_cores();

/// The tightest CPU quota of this process's control groups and their parents, in cores, rounded up. Both
/// versions of control groups are read, from `proc/self/cgroup` and `sys/fs/cgroup` under `root`.
std::optional<std::size_t> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace burdiff
