#pragma once

#include "tools/burdiff/bench_flags.h"

namespace burdiff {

struct ChosenWorkloads {
  const Language& language;
  Kit kit;
  /// There is at least one.
  std::vector<speed::Workload> workloads;
};

/// What the paths, --shapes and --filter choose. Throws Trouble.
ChosenWorkloads choose_workloads(const Registry& registry, const BenchFlags& flags);

}  // namespace burdiff
