// The memory that a run may take.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engines/burlesque/vm/stop.h"

namespace burdiff::burlesque::vm {

class Endless;

/// A run's endless values: how many there are, and the list of those that wait to be deleted.
struct EndlessCensus {
  std::size_t alive = 0;
  Endless* to_delete = nullptr;
  bool is_deleting = false;
};

class Budget {
 public:
  explicit Budget(std::uint64_t bytes) : total_(std::min(bytes, kMostBytes)), left_(total_) {}

  [[nodiscard]] std::uint64_t total() const { return total_; }

  void require(std::uint64_t bytes) const {
    if (bytes > left_) too_large();
  }

  /// For an estimate, which may be beyond any integer.
  void require_about(double bytes) const {
    if (bytes > static_cast<double>(left_)) too_large();
  }

  EndlessCensus endless;

 private:
  friend class Lease;

  /// Keeps sums of sizes far from overflow, and the largest Int within what GMP can hold.
  static constexpr std::uint64_t kMostBytes = std::uint64_t{1} << 38;

  std::uint64_t total_;
  std::uint64_t left_;
};

/// A part of the budget, which goes back when the lease ends.
class Lease {
 public:
  Lease(Budget& budget, std::uint64_t bytes) : budget_(budget) { resize(bytes); }
  Lease(const Lease&) = delete;
  Lease& operator=(const Lease&) = delete;
  ~Lease() { budget_.left_ += bytes_; }

  void resize(std::uint64_t bytes) {
    if (bytes > bytes_) budget_.require(bytes - bytes_);
    budget_.left_ += bytes_ - bytes;
    bytes_ = bytes;
  }

  void exchange(Lease& other) { std::swap(bytes_, other.bytes_); }

  [[nodiscard]] Budget& budget() const { return budget_; }

 private:
  Budget& budget_;
  std::uint64_t bytes_ = 0;
};

}  // namespace burdiff::burlesque::vm
