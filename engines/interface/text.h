// Unicode text: how files are decoded, and how bytes are shown.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace burdiff {

/// The UTF-8 text of a file: without its byte-order mark, and with CRLF as LF. UTF-16 and UTF-32 are known
/// by their marks, and what is malformed in them becomes U+FFFD. In any other file, each byte that is not
/// part of a UTF-8 character is read as Windows-1252.
std::string decode(std::string_view bytes);

/// The ways in which a text can be saved. Each of UTF-16 and UTF-32 has its byte-order mark.
enum class Encoding : std::uint8_t {
  utf8,
  utf8_marked,
  utf8_crlf,
  windows_1252,
  utf16le,
  utf16be,
  utf32le,
  utf32be
};

/// "utf-8", "utf-16le", ...
std::string_view name_of(Encoding encoding);
std::optional<Encoding> encoding_named(std::string_view name);

/// Bytes that decode to the text. What Windows-1252 lacks stays in UTF-8, as does a text that the encoding
/// would change.
std::string encode(std::string_view text, Encoding encoding);

/// CRLF as LF.
std::string with_line_feeds(std::string text);

struct CodePoint {
  char32_t value = 0;
  std::size_t length = 0;  ///< In bytes. 0 where the text is empty or malformed.
};

/// The character that `text` starts with.
CodePoint first_code_point(std::string_view text);

void append_utf8(std::string& text, char32_t code_point);

/// Unicode's White_Space property, and U+FEFF.
bool is_white_space(char32_t code_point);

/// A character as a message names it: 'x', or U+0007.
std::string describe_character(char32_t code_point);

/// Any bytes as one line of valid, visible UTF-8: \n, \t, \\, and \xNN for quotes, controls and stray bytes.
std::string escape(std::string_view bytes);

/// The inverse of escape. A backslash that starts no escape stands for itself.
std::string unescape(std::string_view text);

}  // namespace burdiff
