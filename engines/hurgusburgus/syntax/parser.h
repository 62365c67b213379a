#pragma once

#include "engines/hurgusburgus/syntax/ast.h"

namespace burdiff::hurgusburgus {

inline constexpr int kMaxNesting = 1000;

/// Throws Rejection.
Program parse(const Source& source);

/// Code that a running program made, whose instructions have no positions. Null unless it is ASCII and
/// parses.
std::shared_ptr<const Code> parse_at_run_time(std::string_view bytes);

Language language();

}  // namespace burdiff::hurgusburgus
