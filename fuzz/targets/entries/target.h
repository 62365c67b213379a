#pragma once

#include "fuzz/targets/differential.h"

namespace burdiff::libfuzzer {

/// What differential.cpp runs. It is defined once for our own engines, and once for somebody else's.
DifferentialTarget make_target();

}  // namespace burdiff::libfuzzer
