// The C that stands around translated programs.
#pragma once

#include <string>

#include "engines/ccompiler/module.h"
#include "engines/interface/engine.h"

namespace burdiff::typed_bur::c {

/// What must come before any translations. It includes no header and calls no library. In process it only
/// declares the run-time, which was compiled with burdiff.
std::string runtime(bool in_process);
std::span<const ccompiler::Import> runtime_imports(bool in_process);

/// A whole C program, from a translation with no prefix.
std::string stand_alone(const std::string& translation, const Request& request);

}  // namespace burdiff::typed_bur::c
