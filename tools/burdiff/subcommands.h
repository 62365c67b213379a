#pragma once

#include <span>

#include "engines/registry.h"

namespace burdiff {

/// As diff(1) has them.
enum ExitCode : int { kAgree = 0, kDisagree = 1, kTrouble = 2, kInconclusive = 3 };

using Arguments = std::span<char* const>;

ExitCode diff_command(const Registry& registry, Arguments arguments);
ExitCode conform_command(const Registry& registry, Arguments arguments);
ExitCode rules_command(const Registry& registry, Arguments arguments);
ExitCode gen_command(const Registry& registry, Arguments arguments);
ExitCode fuzz_command(const Registry& registry, Arguments arguments);
ExitCode reduce_command(const Registry& registry, Arguments arguments);
ExitCode merge_command(const Registry& registry, Arguments arguments);
ExitCode report_command(const Registry& registry, Arguments arguments);
ExitCode accept_command(const Registry& registry, Arguments arguments);
ExitCode bench_command(const Registry& registry, Arguments arguments);
ExitCode export_command(const Registry& registry, Arguments arguments);

}  // namespace burdiff
