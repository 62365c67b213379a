#pragma once

#include <string_view>

namespace burdiff {

/// How many letters must be added, dropped or changed to turn one word into the other.
std::size_t edits_between(std::string_view a, std::string_view b);

}  // namespace burdiff
