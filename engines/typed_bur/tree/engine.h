// The reference engine for typed Bur. It walks the checked tree, and keeps its calls on the heap.
#pragma once

#include "engines/interface/engine.h"

namespace burdiff::typed_bur::tree {

EngineKind kind();

}  // namespace burdiff::typed_bur::tree
