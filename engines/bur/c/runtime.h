// The run-time of emitted programs, as text and as functions of this process.
#pragma once

#include <span>
#include <string>

#include "engines/bur/c/emitter.h"
#include "engines/ccompiler/module.h"

extern "C" {
#include "engines/bur/c/runtime/machine.h"
}

namespace burdiff::bur::c {

/// What must come before programs that are to be loaded, and the functions of this process that they call.
/// libtcc, which is `in_process`, gets only declarations. Any other compiler also gets what is worth
/// inlining.
std::string runtime_text(bool in_process);
std::span<const ccompiler::Import> runtime_imports(bool in_process);

/// A whole C program.
std::string stand_alone(const Translation& translation, std::size_t variables, const Request& request);

}  // namespace burdiff::bur::c
