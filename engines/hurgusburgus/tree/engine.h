// The reference engine for Hurgusburgus. It walks the syntax tree, optimises nothing, and can trace.
#pragma once

#include "engines/interface/engine.h"

namespace burdiff::hurgusburgus::tree {

EngineKind kind();

}  // namespace burdiff::hurgusburgus::tree
