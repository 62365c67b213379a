#pragma once

#include <string>
#include <string_view>

namespace burdiff {

/// A self-contained page, which can load nothing and run no script. `title` is text, and `body` is HTML.
std::string html_page(std::string_view title, std::string_view body);

}  // namespace burdiff
