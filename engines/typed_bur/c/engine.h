#pragma once

#include "engines/interface/engine.h"

namespace burdiff::typed_bur::c {

/// Translates typed Bur's checked tree to C, and runs that through libtcc or a C compiler.
EngineKind kind();

}  // namespace burdiff::typed_bur::c
