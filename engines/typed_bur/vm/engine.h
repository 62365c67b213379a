// Typed Bur's Uxn engine: lower (assembly.h), optimise (passes/), link a ROM (rom.h), and run it (machine.h).
#pragma once

#include "engines/interface/engine.h"

namespace burdiff::typed_bur::vm {

EngineKind kind();

}  // namespace burdiff::typed_bur::vm
