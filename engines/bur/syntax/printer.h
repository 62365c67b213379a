#pragma once

#include <string>

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur {

/// Source text that parses back to the same tree, positions and the numbering of variables aside.
std::string print(const Program& program);

/// One instruction of `program`, as it is written.
std::string print(const Program& program, const Operation& operation);

}  // namespace burdiff::bur
