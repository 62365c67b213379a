#pragma once

#include "engines/interface/engine.h"
#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur {

/// Reads, checks and monomorphises a program with its modules. Throws Rejection.
Program parse(const Source& source);

/// Runs each `test` of a program, on a machine of its own. Throws Rejection.
std::vector<TestResult> run_tests(const Source& source, Engine& engine, const Request& request);

Language language();

}  // namespace burdiff::typed_bur
