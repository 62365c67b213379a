// The reference engine for typed Bur. It walks the checked tree, and keeps its calls on the heap.
#pragma once

#include "engines/interface/engine.h"
#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur::tree {

EngineKind kind();

class Machine;

/// Called before each node runs.
using Watcher = std::function<void(const Node& node, const Machine& machine)>;
std::unique_ptr<Engine> watched_by(Watcher watcher);

}  // namespace burdiff::typed_bur::tree
