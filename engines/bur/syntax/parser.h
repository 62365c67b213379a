#pragma once

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur {

/// Throws Rejection.
Program parse(const Source& source);

Language language();

/// White space and comments count too, since they are dropped before a name is read.
bool is_name_character(char32_t c);

}  // namespace burdiff::bur
