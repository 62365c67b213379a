#include "engines/burlesque/tree/display.h"

#include <array>

#include "engines/burlesque/tree/digits.h"

namespace burdiff::burlesque::tree {
namespace {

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

using Format = Pretty::Format;

void show(const Value& value, String& text);

void show_row(const Row& values, String& text) {
  for (const Value& value : values) {
    if (&value != values.data()) text += ' ';
    show(value, text);
  }
}

void show_pretty(const Value& value, Format format, String& text) {
  if (value.is<Block>() && format != Format::raw) {
    const Row& elements = value.as<Block>().values();
    text += '[';
    for (const Value& element : elements) {
      if (&element != elements.data())
        text += format == Format::normal ? U", " : format == Format::spaces ? U" " : U",";
      element.is<String>() ? show(element, text) : show_pretty(element, format, text);
    }
    text += ']';
  } else if (value.is<char32_t>() && format == Format::normal) {
    text += value.as<char32_t>();
  } else if (value.is<String>() && (format == Format::normal || format == Format::no_spaces)) {
    for (const char32_t c : value.as<String>()) {
      if (c != ' ' || format == Format::normal) text += c;
    }
  } else {
    show(value, text);
  }
}

String show_atom(const Value& value) {
  if (value.is<Int>()) return widen(value.as<Int>().get_str());
  if (value.is<double>()) return widen(show_double(value.as<double>()));
  if (value.is<char32_t>()) return {'\'', value.as<char32_t>()};
  if (value.is<String>()) return widen(show_string(value.as<String>()));
  if (value.is<Nil>()) return U"_|_";
  if (value.is<Marker>()) return {value.as<Marker>().sign};
  const Name name = value.as<Name>();
  return name.second == 0 ? String{name.first} : String{name.first, name.second};
}

void show(const Value& value, String& text) {
  if (value.is<Endless>()) never_end();
  if (value.inside() == nullptr) {
    text += show_atom(value);
    return;
  }
  const Row& inner = value.inside()->values();
  if (value.is<Pretty>()) {
    show_pretty(inner[0], value.as<Pretty>().format, text);
  } else if (value.is<Map>()) {
    for (std::size_t i = 0; i + 1 < inner.size(); i += 2) {
      show(inner[i], text += '<');
      show(inner[i + 1], text += ',');
      text += '>';
    }
  } else if (value.is<Group>()) {
    show_row(inner, text);
  } else if (!value.is<Hidden>()) {
    show_row(inner, text += value.is<Quoted>() ? '(' : '{');
    text += value.is<Quoted>() ? ')' : '}';
  }
}

}  // namespace

String widen(std::string_view ascii) { return {ascii.begin(), ascii.end()}; }

String display(const Value& value) {
  String text;
  show(value, text);
  return text;
}

String display_bare(const Value& value) {
  String text;
  show_pretty(value, Format::normal, text);
  return text;
}

std::string to_utf8(const String& text) {
  std::string bytes;
  for (const char32_t c : text) append_utf8(bytes, c >= 0xD800 && c <= 0xDFFF ? 0xFFFD : c);
  return bytes;
}

}  // namespace burdiff::burlesque::tree
