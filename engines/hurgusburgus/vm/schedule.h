// The programs of a run, in the order of their turns.
#pragma once

#include <vector>

#include "engines/hurgusburgus/vm/deque.h"
#include "engines/hurgusburgus/vm/library.h"

namespace burdiff::hurgusburgus::vm {

/// A running program.
struct Task {
  /// Null once the program has ended.
  Deque* deque = nullptr;
  const Word* next = nullptr;
  const Word* first = nullptr;
  const Word* last = nullptr;
  UnitNumber unit = 0;

  [[nodiscard]] const Word* after(const Word* word) const { return word == last ? first : word + 1; }
};

class Schedule {
 public:
  Schedule(Budget& budget, Library& library) : budget_(budget), library_(library) {}

  /// Takes over the caller's reference to the unit.
  void give(Deque& deque, UnitNumber unit);

  /// Ends the deque's program, if it has one. Its turn stays vacant until the round is over.
  void end(Deque& deque);

  void finish_round() {
    if (any_ended_) close_gaps();
  }

  [[nodiscard]] std::size_t turns() const { return tasks_.size(); }
  Task& operator[](std::size_t turn) { return tasks_[turn]; }

 private:
  void close_gaps();

  Budget& budget_;
  Library& library_;
  std::vector<Task> tasks_;
  bool any_ended_ = false;
};

}  // namespace burdiff::hurgusburgus::vm
