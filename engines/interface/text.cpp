#include "engines/interface/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace burdiff {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

bool is_scalar(char32_t c) { return c < 0xD800 || (c > 0xDFFF && c <= 0x10FFFF); }

bool is_control(char32_t c) { return c < 0x20 || (c >= 0x7F && c < 0xA0); }

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u32string_view kFrom80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte >= 0x80 && byte < 0xA0 ? kFrom80[byte - 0x80] : byte;
}

std::string decode_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    char32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      value = value << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
    }
    return value;
  };
  std::string text;
  std::size_t at = width;
  for (; at + width <= bytes.size(); at += width) {
    char32_t c = unit(at);
    if (width == 2 && (c & 0xFC00) == 0xD800 && at + 4 <= bytes.size() && (unit(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10) + (unit(at) & 0x3FF);
    }
    append_utf8(text, is_scalar(c) ? c : kReplacement);
  }
  if (at < bytes.size()) append_utf8(text, kReplacement);
  return text;
}

std::string decode_narrow(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const CodePoint c = first_code_point(bytes);
    append_utf8(text, c.length > 0 ? c.value : from_windows_1252(bytes[0]));
    bytes.remove_prefix(std::max<std::size_t>(c.length, 1));
  }
  return text;
}

std::string decode_by_mark(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return decode_wide(bytes, 4, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return decode_wide(bytes, 4, true);
  if (bytes.starts_with("\xFF\xFE")) return decode_wide(bytes, 2, false);
  if (bytes.starts_with("\xFE\xFF")) return decode_wide(bytes, 2, true);
  return decode_narrow(bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0));
}

constexpr std::array kEncodingNames{"utf-8",    "utf-8-bom", "utf-8-crlf", "windows-1252",
                                    "utf-16le", "utf-16be",  "utf-32le",   "utf-32be"};

void append_wide(std::string& bytes, char32_t c, std::size_t width, bool big_endian) {
  if (width == 2 && c > 0xFFFF) {
    append_wide(bytes, 0xD800 + ((c - 0x10000) >> 10), width, big_endian);
    c = 0xDC00 + (c & 0x3FF);
  }
  for (std::size_t i = 0; i < width; ++i)
    bytes += static_cast<char>(c >> 8 * (big_endian ? width - 1 - i : i));
}

void append_encoded(std::string& bytes, char32_t c, Encoding encoding) {
  if (encoding >= Encoding::utf16le) {
    return append_wide(bytes, c, encoding >= Encoding::utf32le ? 4 : 2,
                       encoding == Encoding::utf16be || encoding == Encoding::utf32be);
  }
  if (encoding == Encoding::utf8_crlf && c == '\n') bytes += '\r';
  for (int byte = 0x80; encoding == Encoding::windows_1252 && c >= 0xA0 && byte <= 0xFF; ++byte) {
    if (from_windows_1252(static_cast<unsigned char>(byte)) == c)
      return bytes.push_back(static_cast<char>(byte));
  }
  append_utf8(bytes, c);
}

}  // namespace

std::string_view name_of(Encoding encoding) { return kEncodingNames[static_cast<std::size_t>(encoding)]; }

std::optional<Encoding> encoding_named(std::string_view name) {
  const auto* found = std::find(kEncodingNames.begin(), kEncodingNames.end(), name);
  if (found == kEncodingNames.end()) return std::nullopt;
  return static_cast<Encoding>(found - kEncodingNames.begin());
}

std::string encode(std::string_view text, Encoding encoding) {
  if (encoding == Encoding::utf8) return std::string(text);
  std::string bytes;
  if (encoding == Encoding::utf8_marked || encoding >= Encoding::utf16le)
    append_encoded(bytes, 0xFEFF, encoding);
  for (std::string_view rest = text; !rest.empty();) {
    const CodePoint c = first_code_point(rest);
    append_encoded(bytes, c.value, encoding);
    rest.remove_prefix(std::max<std::size_t>(c.length, 1));
  }
  return decode(bytes) == text ? bytes : std::string(text);
}

std::string decode(std::string_view bytes) { return with_line_feeds(decode_by_mark(bytes)); }

std::string with_line_feeds(std::string text) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || text[at + 1] != '\n') text[kept++] = text[at];
  }
  text.resize(kept);
  return text;
}

CodePoint first_code_point(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return {};
  char32_t value = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return {};
    value = value << 6 | (text[i] & 0x3FU);
  }
  const bool overlong = (length == 3 && value < 0x800) || (length == 4 && value < 0x10000);
  if (overlong || !is_scalar(value)) return {};
  return {value, length};
}

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  int rest = code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> rest) | (code_point >> (6 * rest)));
  while (rest-- > 0) text += static_cast<char>(0x80 | ((code_point >> (6 * rest)) & 0x3F));
}

bool is_white_space(char32_t c) {
  if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r');
  return c == 0x85 || c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 ||
         c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x3000 || c == 0xFEFF;
}

std::string describe_character(char32_t c) {
  std::string number = fmt::format("U+{:04X}", static_cast<unsigned>(c));
  if (is_control(c)) return number;
  std::string text = "'";
  append_utf8(text, c);
  return c < 0x80 ? text + "'" : text + "' (" + number + ")";
}

std::string escape(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const CodePoint c = first_code_point(bytes);
    const bool plain = c.length > 0 && !is_control(c.value) && c.value != '"' && (c.value & ~1U) != 0xFFFE;
    const std::size_t length = plain ? c.length : 1;
    if (bytes[0] == '\n') {
      text += "\\n";
    } else if (bytes[0] == '\t') {
      text += "\\t";
    } else if (bytes[0] == '\\') {
      text += "\\\\";
    } else if (plain) {
      text += bytes.substr(0, length);
    } else {
      text += fmt::format("\\x{:02x}", static_cast<unsigned char>(bytes[0]));
    }
    bytes.remove_prefix(length);
  }
  return text;
}

std::string unescape(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    unsigned char byte = text[0];
    std::size_t length = 1;
    if (text.starts_with("\\n") || text.starts_with("\\t") || text.starts_with("\\\\")) {
      byte = text[1] == 'n' ? '\n' : text[1] == 't' ? '\t' : '\\';
      length = 2;
    } else if (unsigned char code = 0;
               text.starts_with("\\x") && text.size() >= 4 &&
               std::from_chars(&text[2], &text[2] + 2, code, 16).ptr == &text[2] + 2) {
      byte = code;
      length = 4;
    }
    bytes += static_cast<char>(byte);
    text.remove_prefix(length);
  }
  return bytes;
}

}  // namespace burdiff
