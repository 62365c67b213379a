#include "fuzz/bur/disguise.h"

#include <array>

#include "engines/interface/source.h"

namespace burdiff::bur {
namespace {

std::string respell(std::string number, Random& random) {
  const std::size_t digits = number[0] == '-' ? 1 : 0;
  const std::size_t exponent = number.find('e');
  const bool whole = number.find_first_of(".e") == std::string::npos;
  if (number == "0" && random.one_in(8)) return "1e-400";
  if (whole && random.one_in(40)) return number + "." + std::string(30, '0');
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
  static const std::vector<std::string> kSpaces{" ", "\n", "\t", "\u00A0", "\u2003", "\uFEFF", "\xC2\x85"};
  static const std::vector<std::string> kComments{"\"a note\"", "\"\"",    "\"~@,;\"", "\"two\nlines\"",
                                                  "“a note”",   "\"“\\\"", "“\"#1!”"};
  // Each program has only some of these, so that an engine which lacks one can be tried on the others.
  const bool escapes = random.one_in(3);
  const bool respells = random.one_in(2);
  const bool is_dense = random.one_in(3);
  const bool splits_tokens = random.one_in(3);
  const std::array<std::string, 2> fillers{random.pick(kSpaces),
                                           random.one_in(4) ? " " : random.pick(kComments)};
  std::string spelt;
  for (std::size_t at = 0; at < printed.size(); ++at) {
    const char c = printed[at];
    if (c == '$' && escapes && random.one_in(4)) spelt += '\\';
    spelt += c;
    if (c != '#' || !respells) continue;
    const std::size_t length = printed.find('!', at) - at - 1;
    spelt += respell(std::string(printed.substr(at + 1, length)), random);
    at += length;
  }
  const std::size_t spacing = random.pick({5, 30, 1000});
  std::string text = random.one_in(2) ? fillers[1] + "\n" : "";
  for (Cursor cursor(spelt); cursor.peek() != Cursor::kEnd;) {
    const char32_t c = cursor.take();
    const bool is_gap = c == ' ' || c == '\n';
    if (!is_gap || !is_dense) append_utf8(text, c);
    if ((is_gap || splits_tokens) && random.one_in(spacing)) text += random.pick(fillers);
  }
  return text + "\n";
}

}  // namespace burdiff::bur
