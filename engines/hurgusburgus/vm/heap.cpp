#include "engines/hurgusburgus/vm/heap.h"

namespace burdiff::hurgusburgus::vm {

Value Heap::make_deque() {
  if (vacant_.empty()) {
    // Beside the deque itself: the allocator's share of its ring, and its place in the work lists.
    constexpr std::size_t kOverhead = 32;
    budget_.claim(sizeof(Deque) + kOverhead);
    vacant_.push_back(kDequeFlag | next_number(deques_.size()));
    deques_.emplace_back();
  }
  const Value deque = vacant_.back();
  vacant_.pop_back();
  return deque;
}

Value Heap::copy_reference(Value value) {
  const auto begin_copy = [&](Value original) {
    if (is_code(original)) library_.retain(number_of(original));
    return is_deque(original) ? to_fill_.emplace_back(original, make_deque()).second : original;
  };
  const Value result = begin_copy(value);
  while (!to_fill_.empty()) {
    const Deque& from = (*this)[to_fill_.back().first];
    Deque& to = (*this)[to_fill_.back().second];
    to_fill_.pop_back();
    for (std::size_t i = 0; i < from.size(); ++i) inject(to, begin_copy(from[i]));
  }
  return result;
}

void Heap::discard_reference(Value value) {
  const auto let_go = [&](Value held) {
    if (is_code(held)) library_.release(number_of(held));
    if (is_deque(held)) to_free_.push_back(held);
  };
  let_go(value);
  while (!to_free_.empty()) {
    Deque& deque = (*this)[vacant_.emplace_back(to_free_.back())];
    to_free_.pop_back();
    schedule_.end(deque);
    while (!deque.empty()) let_go(deque.pop());
    deque.clear(budget_);
  }
}

std::string Heap::describe(const Deque& outermost) {
  std::string text = "[";
  std::vector<std::pair<const Deque*, std::size_t>> path{{&outermost, 0}};
  while (!path.empty()) {
    auto& [deque, done] = path.back();
    if (done == deque->size()) {
      text += ']';
      path.pop_back();
      continue;
    }
    if (done > 0) text += ',';
    const Value value = (*deque)[done++];
    if (is_deque(value)) {
      text += '[';
      path.emplace_back(&(*this)[value], 0);
    } else if (is_code(value)) {
      text += '{';
      library_.spell(number_of(value), text);
      text += '}';
      // Code is shared, so its text can be far larger than the deques are.
      budget_.require(text.size());
    } else {
      text += std::to_string(value);
    }
  }
  return text;
}

}  // namespace burdiff::hurgusburgus::vm
