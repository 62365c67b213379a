#pragma once

#include <functional>

#include "engines/interface/language.h"

namespace burdiff {

/// Prompts for lines until input ends, and gives each to `run` as a program of its own.
void run_shell(const Language& language, const std::function<void(const Source&)>& run);

}  // namespace burdiff
