#include "engines/bur/vm/numeral.h"

#include <charconv>
#include <cmath>

namespace burdiff::bur::vm {

Numeral::Numeral(double value, bool line_feed) {
  if (value < 0) append("-");
  if (std::isnan(value)) {
    append("NaN");
  } else if (std::isinf(value)) {
    append("Infinity");
  } else if (value == 0) {
    append("0");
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
  // This gives the shortest digits as D[.DDD]e±XX, with at least two digits of exponent.
  std::array<char, 32> buffer{};
  const char* end =
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::scientific).ptr;
  const std::string_view scientific(buffer.data(), end - buffer.data());
  const std::size_t e = scientific.find('e');
  const std::string_view first = scientific.substr(0, 1);
  const std::string_view rest = e > 1 ? scientific.substr(2, e - 2) : std::string_view();
  const std::string_view magnitude = scientific.substr(e + 2);
  int exponent = 0;
  for (const char digit : magnitude) exponent = exponent * 10 + (digit - '0');
  if (scientific[e + 1] == '-') exponent = -exponent;

  if (exponent >= 21 || exponent <= -7) {
    append(scientific.substr(0, e + 2));
    append(magnitude.substr(magnitude.find_first_not_of('0')));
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
