// Owns every deque of a run. Deques nest without bound, so nothing here recurses.
#pragma once

#include <deque>
#include <string>
#include <utility>
#include <vector>

#include "engines/hurgusburgus/vm/schedule.h"

namespace burdiff::hurgusburgus::vm {

class Heap {
 public:
  Heap(Budget& budget, Library& library, Schedule& schedule)
      : budget_(budget), library_(library), schedule_(schedule) {}

  /// An empty deque, which stays at one address.
  Value make_deque();

  Deque& operator[](Value deque) { return deques_[number_of(deque)]; }

  /// Hands a value over to a deque.
  void inject(Deque& deque, Value value) {
    deque.inject(value, budget_);
    if (is_deque(value)) (*this)[value].holder = &deque;
  }

  /// Copies the value and all that it holds. The copied deques have no programs.
  Value copy(Value value) { return is_byte(value) ? value : copy_reference(value); }

  /// Frees all that the value holds, and ends the programs there.
  void discard(Value value) {
    if (!is_byte(value)) discard_reference(value);
  }

  /// As in `[1,{(2)o},[3,[]]]`.
  std::string describe(const Deque& outermost);

 private:
  Value copy_reference(Value value);
  void discard_reference(Value value);

  Budget& budget_;
  Library& library_;
  Schedule& schedule_;
  std::deque<Deque> deques_;
  std::vector<Value> vacant_;
  // Work lists, kept here so that a copy or a discard seldom allocates.
  std::vector<std::pair<Value, Value>> to_fill_;
  std::vector<Value> to_free_;
};

}  // namespace burdiff::hurgusburgus::vm
