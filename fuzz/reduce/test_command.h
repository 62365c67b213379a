#pragma once

#include "fuzz/reduce/reducer.h"

namespace burdiff {

/// A predicate in the manner of C-Reduce: `command` runs in a fresh folder that holds the candidate under the
/// original's file name, and exits 0 if it is interesting. {file} stands for the candidate; a command that
/// names it in neither way gets it as a last argument. With `annotated`, the file states its seed and fuel.
Predicate test_command(const Language& language, const std::string& command, bool annotated);

}  // namespace burdiff
