// The reference engine for Hurgusburgus. It walks the syntax tree, optimises nothing, and can trace.
#pragma once

#include "engines/interface/engine.h"

namespace burdiff::hurgusburgus::tree {

EngineKind kind();

class Machine;
struct Runner;

/// Called before each instruction, with the program whose turn it is.
using Watcher = std::function<void(const Machine& machine, const Runner& runner)>;
std::unique_ptr<Engine> watched_by(Watcher watcher);

}  // namespace burdiff::hurgusburgus::tree
