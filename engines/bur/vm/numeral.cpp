#include "engines/bur/vm/numeral.h"

#include <fmt/compile.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace burdiff::bur::vm {

Numeral::Numeral(double value, bool line_feed) {
  if (value < 0) append("-");
  if (std::isnan(value)) {
    append("NaN");
  } else if (std::isinf(value)) {
    append("Infinity");
  } else if (const double size = std::fabs(value);
             size < 0x1p53 && size == static_cast<double>(static_cast<std::uint64_t>(size))) {
    const fmt::format_int digits(static_cast<std::uint64_t>(size));
    append({digits.data(), digits.size()});
  } else {
    append_positive(std::fabs(value));
  }
  if (line_feed) append("\n");
}

void Numeral::append(std::string_view piece) {
  for (const char character : piece) characters_[size_++] = character;
}

void Numeral::append_zeros(int count) {
  for (int i = 0; i < count; ++i) append("0");
}

void Numeral::append_positive(double value) {
  // The digits are those of fmt's Dragonbox, where the reference has the standard library's.
  std::array<char, 32> buffer{};
  const std::string_view shortest(buffer.data(), fmt::format_to(buffer.data(), FMT_COMPILE("{}"), value));
  const std::size_t e = std::min(shortest.find('e'), shortest.size());
  int exponent = static_cast<int>(std::min(shortest.find('.'), e)) - 1;
  if (e < shortest.size()) exponent += static_cast<int>(std::strtol(&shortest[e + 1], nullptr, 10));
  std::string_view digits(buffer.data(), std::remove(buffer.data(), buffer.data() + e, '.'));
  for (; digits.starts_with('0'); --exponent) digits.remove_prefix(1);
  digits = digits.substr(0, digits.find_last_not_of('0') + 1);
  const std::string_view first = digits.substr(0, 1);
  const std::string_view rest = digits.substr(1);

  if (exponent >= 21 || exponent <= -7) {
    append(first);
    append(rest.empty() ? "" : ".");
    append(rest);
    append(exponent < 0 ? "e" : "e+");
    append(fmt::format_int(exponent).c_str());
  } else if (exponent < 0) {
    append("0.");
    append_zeros(-exponent - 1);
    append(first);
    append(rest);
  } else {
    const int after_point = static_cast<int>(rest.size()) - exponent;
    append(first);
    append(rest.substr(0, exponent));
    append_zeros(-after_point);
    if (after_point > 0) {
      append(".");
      append(rest.substr(exponent));
    }
  }
}

}  // namespace burdiff::bur::vm
