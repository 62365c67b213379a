#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <span>
#include <string_view>

namespace burdiff {

/// FNV-1a: what is stored or replayed cannot depend on std::hash.
inline std::uint32_t stable_hash(std::string_view text) {
  std::uint32_t hash = 2166136261U;
  for (const unsigned char byte : text) hash = (hash ^ byte) * 16777619U;
  return hash;
}

/// The fuzzer's own random numbers (wyrand). Unlike <random>'s distributions they are the same with every
/// standard library. C++ leaves the order of arguments and operands open, so draw at most once in each
/// expression, or gcc's build and clang's will make different programs from one seed.
class Random {
 public:
  /// Each stream of a seed is a sequence of its own.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(seed) {
    state_ = next() + stream;
    state_ = next();
  }

  std::uint64_t next() {
    state_ += 0xA0761D6478BD642F;
    const __uint128_t product = static_cast<__uint128_t>(state_) * (state_ ^ 0xE7037ED1A0B428DB);
    return static_cast<std::uint64_t>(product >> 64) ^ static_cast<std::uint64_t>(product);
  }

  /// 0 if `bound` is 0.
  std::size_t below(std::size_t bound) {
    return static_cast<std::size_t>(static_cast<__uint128_t>(next()) * bound >> 64);
  }

  /// Both ends included.
  int between(int least, int most) {
    return least + static_cast<int>(below(static_cast<std::size_t>(most - least) + 1));
  }

  bool percent(int chance) { return between(0, 99) < chance; }
  bool one_in(std::size_t count) { return below(count) == 0; }

  template <typename Range>
  auto pick(const Range& choices) {
    return *std::next(std::begin(choices), static_cast<std::ptrdiff_t>(below(std::size(choices))));
  }

  template <typename Value>
  Value pick(std::initializer_list<Value> choices) {
    return choices.begin()[below(choices.size())];
  }

  /// An index, drawn in proportion to the weights. They must not all be 0.
  std::size_t weighted(std::span<const int> weights) {
    int total = 0;
    for (const int weight : weights) total += weight;
    std::size_t index = 0;
    for (int left = between(0, total - 1); left >= weights[index]; ++index) left -= weights[index];
    return index;
  }

 private:
  std::uint64_t state_;
};

}  // namespace burdiff
