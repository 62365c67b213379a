// The run-time of emitted programs, in the three shapes in which it is needed.
#pragma once

#include <span>
#include <string>

#include "engines/bur/c/emitter.h"
#include "engines/ccompiler/module.h"

extern "C" {
#include "engines/bur/c/runtime/machine.h"
}

namespace burdiff::bur::c {

/// For libtcc: declarations alone, and this process's own copy of what they declare.
std::string runtime_declarations();
std::span<const ccompiler::Import> runtime_imports();

/// For a shared object: the whole run-time, with bur_run exported as kRunSymbol.
std::string runtime_library();
inline constexpr const char* kRunSymbol = "bur_run_exported";

/// A whole C program.
std::string stand_alone(const Translation& translation, std::size_t variables, const Request& request);

}  // namespace burdiff::bur::c
