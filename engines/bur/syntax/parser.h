#pragma once

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur {

/// Throws Rejection.
Program parse(const Source& source);

Language language();

}  // namespace burdiff::bur
