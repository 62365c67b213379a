#pragma once

#include "engines/burlesque/syntax/ast.h"
#include "engines/interface/engine.h"

namespace burdiff::burlesque::vm {

/// Compiles the program, runs it, and prints its stack if it halts.
Outcome execute(const Items& items, const Request& request, Console& console);

}  // namespace burdiff::burlesque::vm
