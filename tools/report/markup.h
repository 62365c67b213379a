#pragma once

#include <string>
#include <string_view>

namespace burdiff {

/// Any bytes as lines of valid UTF-8: NUL, other controls and malformed bytes are spelt \xNN.
std::string visible_text(std::string_view bytes);

/// The same, and safe in XML and HTML, as content or as an attribute's value.
std::string markup_text(std::string_view bytes);

}  // namespace burdiff
