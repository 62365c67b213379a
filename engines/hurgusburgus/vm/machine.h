#pragma once

#include "engines/hurgusburgus/syntax/ast.h"
#include "engines/interface/engine.h"

namespace burdiff::hurgusburgus::vm {

/// Compiles the code, gives it to the hurgusdeque, and runs rounds until the run ends.
Outcome execute(const Code& code, const Request& request, Console& console);

}  // namespace burdiff::hurgusburgus::vm
