#pragma once

#include <optional>

#include "engines/burlesque/syntax/ast.h"

namespace burdiff::burlesque {

inline constexpr int kMaxNesting = 1000;

/// Throws Rejection.
Program parse(const Source& source);

/// For `ps`, which skips no white space at the start, and stops at a `}` that closes nothing. Nothing if the
/// text does not parse.
std::optional<Items> parse_text(std::u32string_view text);

/// The same for engines that know no markers: each `)x` becomes `{x}m[`.
std::optional<Items> parse_at_run_time(std::u32string_view text);

/// As a program is read. Nothing if the text does not parse.
std::optional<Items> parse_code(std::u32string_view text);

/// For `ra`: the datum at the start of the text, such as `5` or `[1, "a" [2.5]]`. Nothing if there is none.
std::optional<Item> parse_datum(std::u32string_view text);

/// The elements of that datum. Nothing if it is no array.
std::optional<Items> parse_array(std::u32string_view text);

/// Whether this separates items: U+0009 to U+000D, and the category Zs.
bool separates_items(char32_t character);

/// The characters of UTF-8 text. Each stray byte becomes U+FFFD.
std::u32string code_points(std::string_view bytes);

Language language();

}  // namespace burdiff::burlesque
