#pragma once

#include "engines/typed_bur/c/plan.h"

namespace burdiff::typed_bur::c {

/// C that follows the run-time and defines `void PREFIXrun(machine*)`. All its names start with the prefix,
/// so that many programs can share a file.
std::string translate(const Plan& plan, const std::string& prefix);

}  // namespace burdiff::typed_bur::c
