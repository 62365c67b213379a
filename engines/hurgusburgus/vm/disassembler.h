#pragma once

#include <string>

#include "engines/hurgusburgus/syntax/ast.h"

namespace burdiff::hurgusburgus::vm {

/// The program's bytecode as unit 0, and then that of each `{…}`. A line has the word's index, its position
/// in the source, its opcode and its operand.
std::string disassemble(const Code& code);

}  // namespace burdiff::hurgusburgus::vm
