#pragma once

#include "engines/hurgusburgus/syntax/ast.h"

namespace burdiff::hurgusburgus {

/// Text that parses to the same code. It is for the harness: what `n` injects is each engine's own business.
std::string print(const Code& code);

}  // namespace burdiff::hurgusburgus
