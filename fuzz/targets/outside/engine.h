// What the sources of burdiff_add_fuzzer define.
#pragma once

#include "engines/registry.h"

namespace burdiff {

/// The engine that libFuzzer is to compare, at each of its levels, with the reference of its language.
EngineKind engine_to_fuzz();

}  // namespace burdiff
