#include "engines/burlesque/vm/display.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "engines/burlesque/vm/integer.h"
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
  if (value.is(Tag::block)) {
    const List::View elements = List::view(value);
    put('{');
    for (const Value& element : elements) {
      if (&element != elements.data()) put(' ');
      plain(element);
    }
    put('}');
  } else if (value.is(Tag::quoted)) {
    put('(');
    plain(value.as<Box>().content);
    put(')');
  } else if (value.is(Tag::pretty)) {
    pretty(value.as<Box>().content);
  } else {
    put_atom(value);
  }
}

void Display::pretty(const Value& value) {
  if (value.is(Tag::block)) {
    const List::View elements = List::view(value);
    put('[');
    for (const Value& element : elements) {
      if (&element != elements.data()) put(", ");
      if (element.is(Tag::string)) {
        put_atom(element);
      } else {
        pretty(element);
      }
    }
    put(']');
  } else if (value.is(Tag::string)) {
    for (const char32_t character : Text::view(value)) put(character);
  } else if (value.is(Tag::character)) {
    put(value.character());
  } else {
    plain(value);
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
    put_real(value.real());
  } else if (value.is(Tag::string)) {
    put_quoted(characters_of(value));
  } else if (value.is(Tag::character)) {
    put('\'');
    put(value.character());
  } else {
    put(value.name().first);
    if (value.name().second != 0) put(value.name().second);
  }
}

void Display::put_real(double real) {
  if (std::isnan(real)) return put("NaN");
  if (std::signbit(real)) put('-');
  if (std::isinf(real)) return put("Infinity");
  std::array<char, 32> buffer{};
  std::to_chars(buffer.data(), &buffer.back(), std::abs(real), std::chars_format::scientific);
  std::string digits = buffer.data();
  const std::size_t mark = digits.find('e');
  const long before_point = std::strtol(&digits[mark + 1], nullptr, 10) + 1;
  digits.resize(mark);
  std::erase(digits, '.');
  if (before_point <= 0) return put("0." + std::string(-before_point, '0') + digits);
  digits.resize(std::max<std::size_t>(digits.size(), before_point + 1), '0');
  put(digits.insert(before_point, 1, '.'));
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
