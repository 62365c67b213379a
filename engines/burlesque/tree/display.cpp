#include "engines/burlesque/tree/display.h"

#include <array>
#include <charconv>
#include <cmath>

namespace burdiff::burlesque::tree {
namespace {

String widen(std::string_view ascii) { return {ascii.begin(), ascii.end()}; }

std::string show_double(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::signbit(number)) return "-" + show_double(-number);
  if (std::isinf(number)) return "Infinity";
  std::array<char, 32> buffer{};
  const std::string text(
      buffer.data(), std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::scientific).ptr);
  std::string digits = text.substr(0, text.find('e'));
  std::erase(digits, '.');
  const int point = std::stoi(text.substr(text.find('e') + 1)) + 1;
  if (point <= 0) return "0." + std::string(-point, '0') + digits;
  if (std::cmp_less_equal(digits.size(), point)) digits.resize(point + 1, '0');
  return digits.insert(point, ".");
}

std::string show_string(const String& string) {
  constexpr std::array kControls{"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a",   "b",   "t",   "n",
                                 "v",   "f",   "r",   "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
                                 "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US"};
  std::string text = "\"";
  char32_t before = 0;
  for (const char32_t c : string) {
    // Without it, this character would read as a part of the escape before.
    if ((before > 127 && c >= '0' && c <= '9') || (before == 14 && c == 'H')) text += "\\&";
    if (c < 32 || c >= 127 || c == '"' || c == '\\') text += '\\';
    if (c < 32) {
      text += kControls[c];
    } else if (c >= 127) {
      text += c == 127 ? "DEL" : std::to_string(c);
    } else {
      text += static_cast<char>(c);
    }
    before = c;
  }
  return text + '"';
}

enum class Manner : std::uint8_t { normal, bare, in_pretty_block };

void show(const Value& value, Manner manner, String& text);

void show_block(const Block& block, bool pretty, String& text) {
  text += pretty ? '[' : '{';
  for (const Value& element : block.values()) {
    if (&element != block.values().data()) text += pretty ? U", " : U" ";
    show(element, pretty ? Manner::in_pretty_block : Manner::normal, text);
  }
  text += pretty ? ']' : '}';
}

String show_atom(const Value& value, Manner manner) {
  if (value.is<Int>()) return widen(value.as<Int>().get_str());
  if (value.is<double>()) return widen(show_double(value.as<double>()));
  if (value.is<char32_t>()) return String(manner == Manner::normal ? U"'" : U"") + value.as<char32_t>();
  if (value.is<String>())
    return manner == Manner::bare ? value.as<String>() : widen(show_string(value.as<String>()));
  const Name name = value.as<Name>();
  return name.second == 0 ? String{name.first} : String{name.first, name.second};
}

void show(const Value& value, Manner manner, String& text) {
  if (value.is<Block>()) {
    show_block(value.as<Block>(), manner != Manner::normal, text);
  } else if (value.is<Pretty>()) {
    show(value.inside()->values()[0], Manner::bare, text);
  } else if (value.is<Quoted>()) {
    text += '(';
    show(value.inside()->values()[0], Manner::normal, text);
    text += ')';
  } else {
    text += show_atom(value, manner);
  }
}

}  // namespace

String display(const Value& value) {
  String text;
  show(value, Manner::normal, text);
  return text;
}

String display_bare(const Value& value) {
  String text;
  show(value, Manner::bare, text);
  return text;
}

std::string to_utf8(const String& text) {
  std::string bytes;
  for (const char32_t c : text) append_utf8(bytes, c >= 0xD800 && c <= 0xDFFF ? 0xFFFD : c);
  return bytes;
}

}  // namespace burdiff::burlesque::tree
