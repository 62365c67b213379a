#pragma once

#include <string>

#include "engines/burlesque/syntax/ast.h"
#include "engines/interface/engine.h"

namespace burdiff::burlesque::vm {

/// The program's bytecode, and then what each Block that it pushes would compile to. Throws Trouble if that
/// does not fit the memory limit.
std::string disassemble(const Items& items, const Limits& limits);

}  // namespace burdiff::burlesque::vm
