#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>

#include "engines/burlesque/vm/budget.h"

namespace burdiff::burlesque::vm {

/// A contiguous array within the budget, which grows and shrinks at either end in amortised constant time.
template <typename T>
class Buffer {
 public:
  explicit Buffer(Budget& budget) : lease_(budget, kOverhead) {}
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { release(); }

  [[nodiscard]] Budget& budget() const { return lease_.budget(); }
  [[nodiscard]] std::size_t size() const { return end_ - begin_; }
  [[nodiscard]] T* begin() const { return begin_; }
  [[nodiscard]] T* end() const { return end_; }
  T& operator[](std::size_t index) const { return begin_[index]; }
  [[nodiscard]] T& back() const { return end_[-1]; }

  /// Makes room for `count` more elements at the back.
  [[gnu::always_inline]] void reserve(std::size_t count) {
    if (count > room_behind()) [[unlikely]] {
      relocate(std::min(room_ahead(), size()), std::max(count, size()));
    }
  }

  [[gnu::always_inline]] void push(T element) {
    reserve(1);
    std::construct_at(end_++, std::move(element));
  }

  T pop() {
    T element = std::move(back());
    std::destroy_at(--end_);
    return element;
  }

  void drop() { std::destroy_at(--end_); }

  void exchange(Buffer& other) {
    lease_.exchange(other.lease_);
    std::swap(storage_, other.storage_);
    std::swap(begin_, other.begin_);
    std::swap(end_, other.end_);
    std::swap(storage_end_, other.storage_end_);
  }

  /// `more` must lie outside this buffer, here and in prepend.
  void append(std::span<const T> more) {
    reserve(more.size());
    end_ = std::uninitialized_copy(more.begin(), more.end(), end_);
  }

  void prepend(std::span<const T> more) {
    if (more.size() > room_ahead()) relocate(std::max(more.size(), size()), std::min(room_behind(), size()));
    begin_ -= more.size();
    std::uninitialized_copy(more.begin(), more.end(), begin_);
  }

  /// Keeps `count` elements, from `first` on.
  void narrow(std::size_t first, std::size_t count) {
    std::destroy_n(begin_, first);
    begin_ += first;
    std::destroy(begin_ + count, end_);
    end_ = begin_ + count;
  }

  /// Roughly what the buffer's owner and the allocator take.
  static constexpr std::size_t kOverhead = 112;

 private:
  [[nodiscard]] std::size_t room_ahead() const { return begin_ - storage_; }
  [[nodiscard]] std::size_t room_behind() const { return storage_end_ - end_; }

  [[gnu::noinline]] void relocate(std::size_t ahead, std::size_t behind) {
    const std::size_t count = size();
    const std::size_t capacity = ahead + count + behind;
    lease_.resize(kOverhead + capacity * sizeof(T));
    T* const storage = std::allocator<T>().allocate(capacity);
    std::uninitialized_move(begin_, end_, storage + ahead);
    release();
    storage_ = storage;
    begin_ = storage + ahead;
    end_ = begin_ + count;
    storage_end_ = storage + capacity;
  }

  void release() {
    std::destroy(begin_, end_);
    if (storage_ != nullptr) std::allocator<T>().deallocate(storage_, storage_end_ - storage_);
  }

  Lease lease_;
  T* storage_ = nullptr;
  T* begin_ = nullptr;
  T* end_ = nullptr;
  T* storage_end_ = nullptr;
};

}  // namespace burdiff::burlesque::vm
