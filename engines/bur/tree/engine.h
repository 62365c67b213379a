// The reference engine for Bur. It walks the syntax tree and optimises nothing, so that it can be checked
// against the language's rules by reading it.
#pragma once

#include "engines/interface/engine.h"

namespace burdiff::bur::tree {

EngineKind kind();

}  // namespace burdiff::bur::tree
