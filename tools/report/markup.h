#pragma once

#include <string>
#include <string_view>

namespace burdiff {

/// Any bytes as text that is safe in XML and HTML, as content or as an attribute's value. What XML cannot
/// hold (NUL, other controls, malformed UTF-8) is spelt \xNN.
std::string markup_text(std::string_view bytes);

}  // namespace burdiff
