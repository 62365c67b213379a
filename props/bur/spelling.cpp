#include "props/bur/spelling.h"

#include <set>

namespace burdiff::props {
namespace {

std::string new_name(std::set<std::string>& taken, Random& random) {
  // Few characters, so that names often differ only in case or at their ends. Some are tokens elsewhere.
  constexpr std::u32string_view kCharacters = U"aAvV14.,=([-_%/'{éÉ”\u200B\u0800\uFFFD😀\U0010FFFF";
  std::string name = random.one_in(4) ? std::string(random.below(80), 'a') : "";
  do {
    append_utf8(name, random.pick(kCharacters));
  } while (random.one_in(2) || !taken.insert(name).second);
  return name;
}

}  // namespace

void rename_everything(bur::Program& program, Random& random) {
  std::set<std::string> variables;
  for (std::string& name : program.variables) name = new_name(variables, random);
  std::set<std::string> functions{","};
  for (bur::Function& function : program.functions) {
    if (function.name != ",") function.name = new_name(functions, random);
  }
}

std::string with_comments_and_space(std::string_view text, Random& random) {
  constexpr std::u32string_view kSpaces =
      U" \t\n\v\f\r\u0085\u00A0\u1680\u2000\u2005\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF";
  std::string spaced;
  for (Cursor cursor(text); cursor.peek() != Cursor::kEnd;) {
    while (random.one_in(6)) append_utf8(spaced, random.pick(kSpaces));
    if (random.one_in(12)) spaced += random.pick({"\"\"", "“”", "\"#1! !v ;\n\\\"", "\"“ ”\"", "“\" ~@f “”"});
    if (cursor.peek() == '$' && random.one_in(2)) spaced += '\\';
    append_utf8(spaced, cursor.take());
  }
  return spaced;
}

std::string in_any_encoding(std::string_view text, Random& random) {
  const int width = random.pick({1, 2, 4});
  const bool big_endian = random.one_in(2);
  const bool crlf = random.one_in(2);
  std::string bytes;
  const auto write_unit = [&](char32_t unit) {
    for (int i = 0; i < width; ++i) bytes += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - i : i));
  };
  const auto write = [&](char32_t c) {
    if (width == 1) {
      append_utf8(bytes, c);
    } else if (width == 2 && c > 0xFFFF) {
      write_unit(0xD800 + (c - 0x10000) / 1024);
      write_unit(0xDC00 + c % 1024);
    } else {
      write_unit(c);
    }
  };
  write(0xFEFF);
  for (Cursor cursor(text); cursor.peek() != Cursor::kEnd;) {
    if (crlf && cursor.peek() == '\n') write('\r');
    write(cursor.take());
  }
  return bytes;
}

}  // namespace burdiff::props
