#include "engines/bur/tree/number_text.h"

#include <array>
#include <charconv>
#include <cmath>

namespace burdiff::bur::tree {
namespace {

/// The number 0.DIGITS times ten to the power `point`.
struct Decimal {
  std::string digits;
  int point = 0;
};

/// The fewest digits that read back as `value`, which is positive and finite.
Decimal shortest_decimal(double value) {
  std::array<char, 32> buffer{};
  char* end = std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::scientific).ptr;
  const std::string text(buffer.data(), end);
  const std::size_t e = text.find('e');
  std::string digits = text.substr(0, e);
  std::erase(digits, '.');
  return {digits, std::stoi(text.substr(e + 1)) + 1};
}

std::string positive_text(double value) {
  if (std::isinf(value)) return "Infinity";
  auto [digits, point] = shortest_decimal(value);
  const int count = static_cast<int>(digits.size());
  if (point > 21 || point <= -6) {
    if (count > 1) digits.insert(1, ".");
    return digits + (point > 0 ? "e+" : "e") + std::to_string(point - 1);
  }
  if (point <= 0) return "0." + std::string(-point, '0') + digits;
  if (point < count) return digits.insert(point, ".");
  return digits + std::string(point - count, '0');
}

}  // namespace

std::string number_text(double value) {
  if (std::isnan(value)) return "NaN";
  if (value == 0) return "0";
  return value < 0 ? "-" + positive_text(-value) : positive_text(value);
}

}  // namespace burdiff::bur::tree
