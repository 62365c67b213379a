#pragma once

#include <string>
#include <string_view>

#include "fuzz/kit/random.h"

namespace burdiff::bur {

/// The printer's text, spelt another way for the sake of other people's parsers: white space and comments
/// anywhere, `\$`, and numbers in their other forms. It parses to the same tree.
std::string disguise(std::string_view printed, Random& random);

}  // namespace burdiff::bur
