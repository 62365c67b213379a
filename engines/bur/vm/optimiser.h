// Which passes there are, and the order in which they run.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engines/bur/vm/module.h"
#include "engines/interface/engine.h"

namespace burdiff::bur::vm {

/// Bit i stands for passes()[i].
using PassSet = std::uint32_t;

std::vector<Pass> passes();

PassSet enabled_passes(const EngineOptions& options);

/// Nothing if these passes make no summaries.
std::optional<LiftingOptions> lifting_for(PassSet enabled);

/// Returns the passes that changed something.
PassSet optimise(Module& module, PassSet enabled);

/// A line for each function that calls itself or makes steps, on what became of it in the optimised module.
std::string explain_functions(const Program& program, const Module& module);

}  // namespace burdiff::bur::vm
