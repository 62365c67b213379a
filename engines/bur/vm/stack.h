// The machine's stacks, which share one allowance of memory.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <vector>

namespace burdiff::bur::vm {

template <typename T>
class StackInHand;

/// A stack of plain values. It grows with realloc, which moves a large block without copying it, so a
/// stack never needs twice its size.
template <typename T>
class Stack {
 public:
  /// `allowance` is the number of bytes that all the stacks together may still take.
  explicit Stack(std::uint64_t& allowance) : allowance_(allowance) {}
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() { std::free(bottom_); }

  /// False if memory is spent.
  [[nodiscard]] bool push(T value) {
    if (top_ == end_ && !grow()) [[unlikely]] {
      return false;
    }
    *top_++ = value;
    return true;
  }

  /// Makes room for `more` values. False if memory is spent.
  [[nodiscard]] bool reserve(std::size_t more) {
    while (static_cast<std::size_t>(end_ - top_) < more) {
      if (!grow()) return false;
    }
    return true;
  }

  /// Within the room that there is. New values are for the caller to set.
  void resize(std::size_t size) { top_ = bottom_ + size; }

  T pop() { return *--top_; }
  T* end() { return top_; }
  T& top() { return top_[-1]; }
  T& below_top(std::size_t depth) { return *(top_ - 1 - depth); }
  [[nodiscard]] std::size_t size() const { return top_ - bottom_; }
  [[nodiscard]] bool empty() const { return top_ == bottom_; }
  [[nodiscard]] std::vector<T> values() const { return {bottom_, top_}; }

 private:
  friend class StackInHand<T>;
  static constexpr std::uint64_t kFirstCapacity = 64;

  [[gnu::noinline]] bool grow() {
    const std::uint64_t capacity = end_ - bottom_;
    // Taking at most half of what is left keeps one stack's spare room from starving the others.
    const std::uint64_t more = std::min(std::max(capacity, kFirstCapacity), (allowance_ / sizeof(T) + 1) / 2);
    if (more == 0) return false;
    // GCC would otherwise move the subtraction past realloc, and then warn of a use after free.
    const volatile std::uint64_t used = size();
    void* block = std::realloc(bottom_, (capacity + more) * sizeof(T));
    if (block == nullptr) return false;
    allowance_ -= more * sizeof(T);
    bottom_ = static_cast<T*>(block);
    top_ = bottom_ + used;
    end_ = bottom_ + capacity + more;
    return true;
  }

  T* bottom_ = nullptr;
  T* top_ = nullptr;
  T* end_ = nullptr;
  std::uint64_t& allowance_;
};

/// A stack as the interpreter holds it: the top's place and value stay in registers, so that an instruction
/// need not wait for what the one before it stored. Other code may use the stack only within `lend`.
template <typename T>
class StackInHand {
 public:
  explicit StackInHand(Stack<T>& stack) : stack_(stack) { pick_up(); }

  /// False if memory is spent.
  [[nodiscard, gnu::always_inline]] bool push(T value) {
    if (top_ == stack_.end_) [[unlikely]] {
      return lend([value](Stack<T>& stack) { return stack.push(value); });
    }
    *top_++ = value_ = value;
    return true;
  }

  T pop() {
    const T popped = value_;
    if (--top_ != stack_.bottom_) value_ = top_[-1];
    return popped;
  }

  void replace_top(T value) { top_[-1] = value_ = value; }
  [[nodiscard]] T top() const { return value_; }
  [[nodiscard]] bool empty() const { return top_ == stack_.bottom_; }
  [[nodiscard]] bool holds_two() const { return top_ - stack_.bottom_ >= 2; }

  void put_down() { stack_.top_ = top_; }

  template <typename Use>
  [[gnu::always_inline]] auto lend(const Use& use) {
    put_down();
    const auto result = use(stack_);
    pick_up();
    return result;
  }

 private:
  void pick_up() {
    top_ = stack_.top_;
    value_ = empty() ? T{} : top_[-1];
  }

  Stack<T>& stack_;
  T* top_ = nullptr;
  T value_{};
};

/// A stack of fields of 1 to 32 bits: the call sites that deep recursion must come back to.
class Trail {
 public:
  explicit Trail(std::uint64_t& allowance) : full_words_(allowance) {}

  /// False if memory is spent.
  [[nodiscard]] bool push(std::uint32_t bits, std::uint32_t value) {
    if (word_ >> (64 - bits) != 0) {
      if (!full_words_.push(word_)) return false;
      word_ = kEmpty;
    }
    word_ = word_ << bits | value;
    return true;
  }

  std::uint64_t pop(std::uint32_t bits) {
    if (word_ == kEmpty) word_ = full_words_.pop();
    const std::uint64_t value = word_ & ((std::uint64_t{1} << bits) - 1);
    word_ >>= bits;
    return value;
  }

 private:
  // A word's highest set bit marks where its fields end. No field straddles two words.
  static constexpr std::uint64_t kEmpty = 1;

  std::uint64_t word_ = kEmpty;
  Stack<std::uint64_t> full_words_;
};

}  // namespace burdiff::bur::vm
