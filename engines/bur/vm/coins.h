// The run's coins, and the two divisions that flip them.
#pragma once

#include <bit>
#include <cstdint>

namespace burdiff::bur::vm {

class Coins {
 public:
  static constexpr std::uint64_t kGamma = 0x9E3779B97F4A7C15;

  explicit Coins(std::uint64_t seed) : seed_(seed), word_(word_at(0)) {}

  /// +1 or -1. It is computed rather than chosen, because a branch on a coin cannot be predicted.
  double flip() {
    const auto bit = static_cast<int>((word_ >> (taken_++ % 64)) & 1);
    if (taken_ % 64 == 0) seek(taken_);
    return 2 * bit - 1;
  }

  /// Takes coins up to and including the next one of the given side, and returns how many came before it.
  std::uint64_t take_until(bool heads) {
    const std::uint64_t start = taken_;
    const std::uint64_t inversion = heads ? 0 : ~std::uint64_t{0};
    while ((word_ ^ inversion) >> taken_ % 64 == 0) seek((taken_ | 63) + 1);
    taken_ += std::countr_zero((word_ ^ inversion) >> taken_ % 64) + 1;
    if (taken_ % 64 == 0) seek(taken_);
    return taken_ - start - 1;
  }

  void seek(std::uint64_t taken) {
    taken_ = taken;
    word_ = word_at(taken / 64);
  }

  [[nodiscard]] std::uint64_t taken() const { return taken_; }
  /// The word that holds the next coin.
  [[nodiscard]] std::uint64_t word() const { return word_; }

  /// SplitMix64's state is a counter, so any word can be had without those before it.
  [[nodiscard]] std::uint64_t state_at(std::uint64_t index) const { return seed_ + (index + 1) * kGamma; }

  /// Turns a state into its word, or a vector of states into theirs.
  template <typename Word>
  static void mix(Word& word) {
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
    word ^= word >> 31;
  }

  [[nodiscard]] std::uint64_t word_at(std::uint64_t index) const {
    std::uint64_t word = state_at(index);
    mix(word);
    return word;
  }

 private:
  std::uint64_t seed_;
  std::uint64_t word_;
  std::uint64_t taken_ = 0;
};

/// `a` is the value that was popped first.
inline double divided(double a, double b, Coins& coins) { return a == 0 ? b + coins.flip() : b / a; }

inline double divided_in_reverse(double a, double b, Coins& coins) {
  if (a == 0) return b + coins.flip();
  return b == 0 ? a + coins.flip() : a / b;
}

}  // namespace burdiff::bur::vm
