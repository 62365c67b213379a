#pragma once

#include <cstdint>

namespace burdiff::hurgusburgus::vm {

/// Thrown when a run needs more than its budget.
struct OutOfMemory {};

/// The bytes that a run may still take. They are claimed before they are allocated.
class Budget {
 public:
  explicit Budget(std::uint64_t bytes) : left_(bytes) {}

  void require(std::uint64_t bytes) const {
    if (bytes > left_) throw OutOfMemory{};
  }

  void claim(std::uint64_t bytes) {
    require(bytes);
    left_ -= bytes;
  }

  void refund(std::uint64_t bytes) { left_ += bytes; }
  [[nodiscard]] std::uint64_t left() const { return left_; }

 private:
  std::uint64_t left_;
};

}  // namespace burdiff::hurgusburgus::vm
