#pragma once

#include <bitset>
#include <cstdint>

namespace burdiff::bur::c {

/// A set of variables that errs towards too many: only the first 256 can be left out. That keeps the analysis
/// of a huge program linear.
class VariableSet {
 public:
  static constexpr std::uint32_t kTracked = 256;

  static VariableSet all() { return VariableSet(std::bitset<kTracked>().set()); }
  VariableSet() = default;

  [[nodiscard]] bool may_contain(std::uint32_t variable) const {
    return variable >= kTracked || bits_[variable];
  }
  void set(std::uint32_t variable, bool is_member) {
    if (variable < kTracked) bits_[variable] = is_member;
  }
  VariableSet operator|(const VariableSet& other) const { return VariableSet(bits_ | other.bits_); }
  VariableSet operator-(const VariableSet& other) const { return VariableSet(bits_ & ~other.bits_); }

 private:
  explicit VariableSet(std::bitset<kTracked> bits) : bits_(bits) {}

  std::bitset<kTracked> bits_;
};

}  // namespace burdiff::bur::c
