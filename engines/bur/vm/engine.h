// Bur's bytecode engine: lower (module.h), optimise (optimiser.h), assemble (bytecode.h), execute
// (machine.h).
#pragma once

#include "engines/interface/engine.h"

namespace burdiff::bur::vm {

EngineKind kind();

}  // namespace burdiff::bur::vm
