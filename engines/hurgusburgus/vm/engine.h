// Hurgusburgus's bytecode engine: compile (library.h), then execute (machine.h) on a heap of deques (heap.h).
#pragma once

#include "engines/interface/engine.h"

namespace burdiff::hurgusburgus::vm {

EngineKind kind();

}  // namespace burdiff::hurgusburgus::vm
