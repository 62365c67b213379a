#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace burdiff::bur::vm {

/// A number as ECMAScript's Number::toString writes it.
class Numeral {
 public:
  explicit Numeral(double value, bool line_feed = false);

  [[nodiscard]] std::string_view text() const { return {characters_.data(), size_}; }

 private:
  void append(std::string_view piece);
  void append_zeros(int count);
  void append_positive(double value);

  // The longest is a sign, "0.", five zeros, seventeen digits and a line feed.
  std::array<char, 32> characters_{};
  std::size_t size_ = 0;
};

}  // namespace burdiff::bur::vm
