// The C that stands around translated programs.
#pragma once

#include <string>

#include "engines/interface/engine.h"

namespace burdiff::typed_bur::c {

/// What must come before any translations. It includes no header and calls no library.
std::string runtime();

/// A whole C program, from a translation with no prefix.
std::string stand_alone(const std::string& translation, const Request& request);

}  // namespace burdiff::typed_bur::c
