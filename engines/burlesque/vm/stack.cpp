#include "engines/burlesque/vm/stack.h"

namespace burdiff::burlesque::vm {

[[gnu::noinline]] void Stack::save(std::size_t count) {
  if (height() < count) too_short();
  while (guard_ > values_.size() - count) saved_.push(values_[--guard_]);
}

void Stack::top_to_bottom() {
  if (height() == 0) return;
  Value* const bottom = claim(height());
  if (floor_ == 0) {
    const Value top = values_.pop();
    values_.prepend({&top, 1});
  } else {
    std::rotate(bottom, values_.end() - 1, values_.end());
  }
}

void Stack::bottom_to_top() {
  if (height() == 0) return;
  Value* const bottom = claim(height());
  if (floor_ == 0) {
    push(std::move(*bottom));
    values_.narrow(1, values_.size() - 1);
  } else {
    std::rotate(bottom, bottom + 1, values_.end());
  }
}

void Stack::exchange(Buffer<Value>& other) {
  claim(height());
  if (floor_ == 0) return values_.exchange(other);
  Buffer<Value> mine(values_.budget());
  mine.append(view());
  cut_to(floor_);
  values_.append(other);
  other.exchange(mine);
}

}  // namespace burdiff::burlesque::vm
