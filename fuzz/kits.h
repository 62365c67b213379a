#pragma once

#include <string_view>

#include "fuzz/kit/kit.h"

namespace burdiff {

/// Throws Trouble for a language that has none.
Kit kit_for(std::string_view language);

}  // namespace burdiff
