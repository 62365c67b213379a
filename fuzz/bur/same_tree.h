#pragma once

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur {

/// Positions and the numbering of variables aside. It does not use the printer, so it can check the printer.
bool same_tree(const Program& a, const Program& b);

}  // namespace burdiff::bur
