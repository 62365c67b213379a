#pragma once

#include "engines/interface/engine.h"

namespace burdiff::bur::c {

/// Translates Bur to C, and runs that through libtcc or a C compiler.
EngineKind kind();

}  // namespace burdiff::bur::c
