// The run's coins, and the two divisions that flip them.
#pragma once

#include <cstdint>

namespace burdiff::bur::vm {

class Coins {
 public:
  explicit Coins(std::uint64_t seed) : seed_(seed) {}

  /// +1 or -1. It is computed rather than chosen, because a branch on a coin cannot be predicted.
  double flip() {
    if (taken_ % 64 == 0) word_ = word_at(taken_ / 64);
    const auto bit = static_cast<int>((word_ >> (taken_++ % 64)) & 1);
    return 2 * bit - 1;
  }

  [[nodiscard]] std::uint64_t taken() const { return taken_; }

 private:
  /// SplitMix64.
  [[nodiscard]] std::uint64_t word_at(std::uint64_t index) const {
    std::uint64_t word = seed_ + (index + 1) * 0x9E3779B97F4A7C15;
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
    return word ^ (word >> 31);
  }

  std::uint64_t seed_;
  std::uint64_t word_ = 0;
  std::uint64_t taken_ = 0;
};

/// `a` is the value that was popped first.
inline double divided(double a, double b, Coins& coins) { return a == 0 ? b + coins.flip() : b / a; }

inline double divided_in_reverse(double a, double b, Coins& coins) {
  if (a == 0) return b + coins.flip();
  return b == 0 ? a + coins.flip() : a / b;
}

}  // namespace burdiff::bur::vm
