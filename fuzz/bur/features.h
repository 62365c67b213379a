#pragma once

#include <set>
#include <string>

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur {

/// Each instruction is a token, and so are `~@NAME` and `;`.
std::size_t count_tokens(const Program& program);

/// See Kit::features.
std::set<std::string> features_of(const Program& program);

}  // namespace burdiff::bur
