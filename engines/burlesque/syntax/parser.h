#pragma once

#include <optional>

#include "engines/burlesque/syntax/ast.h"

namespace burdiff::burlesque {

inline constexpr int kMaxNesting = 1000;

/// Throws Rejection.
Program parse(const Source& source);

/// For `ps`. Nothing if the text does not parse.
std::optional<Items> parse_at_run_time(std::u32string_view text);

/// For `ra`: the elements of `[1, "a" [2.5]]`. Nothing if the text is no array.
std::optional<Items> parse_array(std::u32string_view text);

/// The characters of UTF-8 text. Each stray byte becomes U+FFFD.
std::u32string code_points(std::string_view bytes);

Language language();

}  // namespace burdiff::burlesque
