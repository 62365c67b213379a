#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engines/interface/language.h"

namespace burdiff {

/// Gives any bytes to the decoder and to a language's parser. Returns what is wrong, if anything.
std::optional<std::string> test_front_end(const Language& language, std::string_view bytes);

}  // namespace burdiff
