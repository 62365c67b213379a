// One array holds the stacks of all the code that is running. The one in use is the part above a floor.
//
// Code that is to run on a copy runs on the stack itself. Each value is saved just before it is first
// disturbed, and put back afterwards, so a copy costs as much as is used of it.
#pragma once

#include "engines/burlesque/vm/builtins.h"

namespace burdiff::burlesque::vm {

class Stack {
 public:
  explicit Stack(Budget& budget) : values_(budget), saved_(budget) {}

  [[nodiscard]] std::size_t height() const { return values_.size() - floor_; }
  /// From the bottom up.
  [[nodiscard]] std::span<const Value> view() const { return {values_.begin() + floor_, values_.end()}; }
  /// Null if the stack is empty.
  [[nodiscard]] const Value* peek() const { return height() == 0 ? nullptr : &values_.back(); }

  [[nodiscard]] Tags tags() const {
    const std::size_t count = height();
    const Value* const end = values_.end();
    return tag_at(0, count > 0 ? end[-1].tag() : Tag::absent) |
           tag_at(1, count > 1 ? end[-2].tag() : Tag::absent) |
           tag_at(2, count > 2 ? end[-3].tag() : Tag::absent);
  }

  [[gnu::always_inline]] void push(Value value) { values_.push(std::move(value)); }

  /// The top so many values, lowest first, to be changed or dropped. Traps if there are too few.
  [[gnu::always_inline]] Value* claim(std::size_t count) {
    if (values_.size() - guard_ < count) [[unlikely]]
      save(count);
    return values_.end() - count;
  }

  /// Drops a value that was claimed.
  void drop_claimed() { values_.drop(); }

  [[gnu::always_inline]] Value pop() {
    claim(1);
    return values_.pop();
  }

  void drop(std::size_t count) {
    claim(count);
    cut_to(values_.size() - count);
  }

  void duplicate() {
    if (height() == 0) too_short();
    push(values_.back());
  }

  void swap_top() {
    Value* const pair = claim(2);
    swap(pair[0], pair[1]);
  }

  void top_to_bottom();
  void bottom_to_top();
  void exchange(Buffer<Value>& other);

  /// Calls `action` with a new, empty stack in use.
  template <typename Action>
  [[gnu::always_inline]] void on_new(Action action) {
    const std::size_t floor = std::exchange(floor_, values_.size());
    const std::size_t guard = std::exchange(guard_, floor_);
    action();
    cut_to(floor_);
    floor_ = floor;
    guard_ = guard;
  }

  /// Calls `action` with a copy in use.
  template <typename Action>
  [[gnu::always_inline]] void on_copy(Action action) {
    const std::size_t guard = std::exchange(guard_, values_.size());
    const std::size_t saved = saved_.size();
    action();
    cut_to(guard_);
    while (saved_.size() > saved) push(saved_.pop());
    guard_ = guard;
  }

 private:
  [[noreturn]] static void too_short() { bad_arguments("the stack holds too few values"); }

  void save(std::size_t count);

  void cut_to(std::size_t size) {
    while (values_.size() > size) values_.drop();
  }

  Buffer<Value> values_;
  Buffer<Value> saved_;
  std::size_t floor_ = 0;
  /// The values from the floor up to here are yet to be saved.
  std::size_t guard_ = 0;
};

}  // namespace burdiff::burlesque::vm
