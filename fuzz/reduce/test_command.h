#pragma once

#include <string>

#include "engines/interface/language.h"
#include "engines/process/command.h"
#include "fuzz/oracle/trial.h"

namespace burdiff {

/// A test in the manner of C-Reduce: `command` runs in a fresh folder that holds the candidate under the
/// original's file name, and exits 0 if it is interesting. {file} stands for the candidate; a command that
/// names it in neither way gets it as a last argument. With `annotated`, the file states its seed and fuel.
Completion run_test_command(const Language& language, const std::string& command, const Trial& trial,
                            bool annotated);

}  // namespace burdiff
