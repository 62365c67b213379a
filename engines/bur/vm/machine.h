#pragma once

#include "engines/bur/vm/bytecode.h"
#include "engines/interface/engine.h"

namespace burdiff::bur::vm {

/// Runs to the end. The bytecode's cells serve as the run's variables, which is why it is given up.
Outcome execute(Bytecode bytecode, const Request& request, Console& console);

}  // namespace burdiff::bur::vm
