#include "engines/burlesque/vm/display.h"

#include <array>

#include "engines/burlesque/vm/decimal.h"
#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/map.h"
#include "engines/interface/text.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr std::size_t kPieceLength = 4096;

constexpr std::array<std::string_view, 32> kControlNames{
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a",   "b",   "t",   "n",
    "v",   "f",   "r",   "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US"};

}  // namespace

void Display::plain(const Value& value) {
  switch (value.tag()) {
    case Tag::block: return put_items("{", value, "}");
    case Tag::quoted: return put_items("(", value, ")");
    case Tag::group: return put_items("", value, "");
    case Tag::pretty: return pretty(value.as<Box>().content, value.as<Box>().format);
    case Tag::map: return put_map(value);
    case Tag::hidden: return;
    default: return put_atom(value);
  }
}

void Display::pretty(const Value& value, int format) {
  constexpr std::array<std::string_view, 3> kSeparators{", ", ",", " "};
  if (value.is(Tag::block) && format < 3) {
    const List::View elements = List::view(value);
    put('[');
    for (const Value& element : elements) {
      if (&element != elements.data()) put(kSeparators[format]);
      if (element.is(Tag::string)) {
        put_atom(element);
      } else {
        pretty(element, format);
      }
    }
    put(']');
  } else if (value.is(Tag::string) && format < 2) {
    for (const char32_t character : Text::view(value)) {
      if (format == 0 || character != ' ') put(character);
    }
  } else if (value.is(Tag::character) && format == 0) {
    put(value.character());
  } else {
    plain(value);
  }
}

void Display::put_items(const char* opening, const Value& list, const char* closing) {
  const List::View elements = List::view(list);
  put(opening);
  for (const Value& element : elements) {
    if (&element != elements.data()) put(' ');
    plain(element);
  }
  put(closing);
}

void Display::put_map(const Value& map) {
  for (const auto& [key, value] : map.as<Map>().entries()) {
    put('<');
    plain(key);
    put(',');
    plain(value);
    put('>');
  }
}

void Display::put(char32_t character) {
  pending_ += character;
  if (pending_.size() == kPieceLength) flush();
}

[[gnu::noinline]] void Display::flush() {
  drain_(pending_);
  pending_.clear();
}

void Display::put(std::string_view ascii) {
  for (const char character : ascii) put(static_cast<char32_t>(character));
}

// Out of line, so that its locals are no part of each level of the recursion.
[[gnu::noinline]] void Display::put_atom(const Value& value) {
  if (value.is_int()) {
    put(integer::to_decimal(value));
  } else if (value.is(Tag::real)) {
    put(decimal_of(value.real()));
  } else if (value.is(Tag::string)) {
    put_quoted(characters_of(value));
  } else if (value.is(Tag::character)) {
    put('\'');
    put(value.character());
  } else if (value.is_endless()) {
    without_end();
  } else if (value.is(Tag::nil)) {
    put("_|_");
  } else {
    put(value.name().first);
    if (value.name().second != 0) put(value.name().second);
  }
}

void Display::put_quoted(std::u32string_view text) {
  constexpr char32_t kShiftOut = 14;
  constexpr char32_t kDelete = 127;
  put('"');
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char32_t character = text[i];
    const char32_t next = i + 1 < text.size() ? text[i + 1] : 0;
    if (character < ' ' || character >= kDelete || character == '"' || character == '\\') put('\\');
    if (character < ' ') {
      put(kControlNames[character]);
      if (character == kShiftOut && next == 'H') put("\\&");
    } else if (character > kDelete) {
      put(std::to_string(character));
      if (next >= '0' && next <= '9') put("\\&");
    } else if (character == kDelete) {
      put("DEL");
    } else {
      put(character);
    }
  }
  put('"');
}

Value shown(Budget& budget, const Value& value, int format) {
  if (value.is(Tag::string) && format == 0) return value;
  Value result = Text::make(budget);
  Display display([&](std::u32string_view piece) { result.as<Text>().append(piece); });
  display.pretty(value, format);
  display.flush();
  return result;
}

std::string encode(std::u32string_view text) {
  std::string bytes;
  for (const char32_t c : text) append_utf8(bytes, c >= 0xD800 && c <= 0xDFFF ? 0xFFFD : c);
  return bytes;
}

std::string displayed(const Value& value) {
  std::string bytes;
  Display display([&](std::u32string_view piece) { bytes += encode(piece); });
  display.plain(value);
  display.flush();
  return bytes;
}

}  // namespace burdiff::burlesque::vm
