// Burlesque's bytecode engine: compile (compiler.h), then execute (machine.h) by the tables in rules/.
#pragma once

#include "engines/burlesque/syntax/reference.h"
#include "engines/interface/engine.h"

namespace burdiff::burlesque::vm {

EngineKind kind();

/// The names of the built-ins that this engine runs.
Reference reference();

}  // namespace burdiff::burlesque::vm
