#include "fuzz/bur/disguise.h"

#include "engines/interface/source.h"

namespace burdiff::bur {
namespace {

std::string respell(std::string number, Random& random) {
  const std::size_t digits = number[0] == '-' ? 1 : 0;
  const std::size_t exponent = number.find('e');
  const bool whole = number.find_first_of(".e") == std::string::npos;
  switch (random.below(6)) {
    case 0: return digits == 0 ? "+" + number : number;
    case 1: return number.insert(digits, "00");
    case 2: return whole ? number + random.pick({".", ".0", "e0", ".E+0", "0e-1"}) : number;
    case 3: return number.compare(digits, 2, "0.") == 0 ? number.erase(digits, 1) : number;
    case 4: return exponent == std::string::npos ? number : number.replace(exponent, 1, "E");
    default: return number;
  }
}

}  // namespace

std::string disguise(std::string_view printed, Random& random) {
  std::string dense;
  for (std::size_t at = 0; at < printed.size(); ++at) {
    const char c = printed[at];
    if (c == '$' && random.one_in(4)) dense += '\\';
    if (c != ' ' && c != '\n') dense += c;
    if (c != '#') continue;
    const std::size_t length = printed.find('!', at) - at - 1;
    dense += respell(std::string(printed.substr(at + 1, length)), random);
    at += length;
  }
  const std::size_t spacing = random.pick({5, 30, 1000});
  std::string text;
  for (Cursor cursor(dense); cursor.peek() != Cursor::kEnd;) {
    append_utf8(text, cursor.take());
    if (!random.one_in(spacing)) continue;
    text += random.pick(
        {" ", "\n", "\t", "\u00A0", "\u2003", "\uFEFF", "\"\"", "\"~@,;\"", "\"“\n\\\"", "“\"#1!”"});
  }
  return text + "\n";
}

}  // namespace burdiff::bur
