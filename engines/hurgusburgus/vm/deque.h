#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include "engines/hurgusburgus/vm/value.h"

namespace burdiff::hurgusburgus::vm {

inline constexpr std::size_t kNoTurn = std::numeric_limits<std::size_t>::max();

/// A ring of values, whose capacity is a power of two. What the values refer to is the heap's business.
class Deque {
 public:
  /// The deque that holds this one. Null for the hurgusdeque.
  Deque* holder = nullptr;
  /// Where its program is in the schedule.
  std::size_t turn = kNoTurn;

  [[nodiscard]] std::size_t size() const { return tail_ - head_; }
  [[nodiscard]] bool empty() const { return tail_ == head_; }
  Value operator[](std::size_t index) const { return cells_[(head_ + index) & mask_]; }
  Value pop() { return cell(head_++); }

  void inject(Value value, Budget& budget) {
    if (size() == mask_ + 1) [[unlikely]] {
      grow(budget);
    }
    cell(tail_++) = value;
  }

  /// Moves the front value to the back.
  void roll() {
    if (empty()) return;
    const Value front = pop();
    cell(tail_++) = front;
  }

  void unroll() {
    if (empty()) return;
    const Value back = cell(--tail_);
    cell(--head_) = back;
  }

  /// Rolls the first `count` values, which must be there.
  void roll(std::size_t count) {
    for (std::size_t i = 1; i < count; ++i) std::swap(cell(head_ + i - 1), cell(head_ + i));
  }

  void unroll(std::size_t count) {
    for (std::size_t i = count; i > 1; --i) std::swap(cell(head_ + i - 1), cell(head_ + i - 2));
  }

  [[nodiscard]] bool holds_only_bytes() const {
    for (std::size_t i = 0; i < size(); ++i) {
      if (!is_byte((*this)[i])) return false;
    }
    return true;
  }

  /// A small ring is kept for the deque's next use.
  void clear(Budget& budget) {
    head_ = tail_ = 0;
    if (cells_.size() <= kKeptCells) return;
    budget.refund(cells_.size() * sizeof(Value));
    cells_ = std::vector<Value>();
    mask_ = kNoCells;
  }

 private:
  static constexpr std::size_t kFirstCells = 4;
  static constexpr std::size_t kKeptCells = 64;
  static constexpr std::size_t kNoCells = std::numeric_limits<std::size_t>::max();

  Value& cell(std::size_t place) { return cells_[place & mask_]; }

  [[gnu::noinline]] void grow(Budget& budget) {
    const std::size_t count = size();
    const std::size_t capacity = std::max(kFirstCells, 2 * count);
    budget.claim((capacity - count) * sizeof(Value));
    std::vector<Value> larger(capacity);
    for (std::size_t i = 0; i < count; ++i) larger[i] = (*this)[i];
    cells_ = std::move(larger);
    mask_ = capacity - 1;
    head_ = 0;
    tail_ = count;
  }

  std::vector<Value> cells_;
  std::size_t mask_ = kNoCells;
  // Both run freely, and wrap around.
  std::size_t head_ = 0;
  std::size_t tail_ = 0;
};

}  // namespace burdiff::hurgusburgus::vm
