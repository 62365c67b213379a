// Burlesque's bytecode engine: compile (compiler.h), then execute (machine.h) by the table in builtins.cpp.
#pragma once

#include "engines/burlesque/syntax/reference.h"
#include "engines/interface/engine.h"

namespace burdiff::burlesque::vm {

EngineKind kind();

/// The table that this engine dispatches on.
Reference reference();

}  // namespace burdiff::burlesque::vm
