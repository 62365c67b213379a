#pragma once

#include <cstdint>

namespace burdiff::bur::tree {

/// The bits of the SplitMix64 sequence, each word from its lowest bit up.
class Coins {
 public:
  explicit Coins(std::uint64_t seed) : state_(seed) {}

  /// +1 or -1.
  double toss() {
    const std::uint64_t bit = taken_++ % 64;
    if (bit == 0) word_ = next_word();
    return ((word_ >> bit) & 1) != 0 ? 1.0 : -1.0;
  }

  [[nodiscard]] std::uint64_t taken() const { return taken_; }

 private:
  std::uint64_t next_word() {
    state_ += 0x9E3779B97F4A7C15;
    std::uint64_t word = state_;
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
    return word ^ (word >> 31);
  }

  std::uint64_t state_;
  std::uint64_t word_ = 0;
  std::uint64_t taken_ = 0;
};

}  // namespace burdiff::bur::tree
