#include "engines/hurgusburgus/vm/schedule.h"

namespace burdiff::hurgusburgus::vm {

void Schedule::give(Deque& deque, UnitNumber unit) {
  const std::vector<Word>& words = library_[unit].words;
  if (words.empty()) {
    library_.release(unit);
    return end(deque);
  }
  if (deque.turn == kNoTurn) {
    budget_.claim(sizeof(Task));
    deque.turn = tasks_.size();
    tasks_.emplace_back();
  } else {
    library_.release(tasks_[deque.turn].unit);
  }
  tasks_[deque.turn] = {
      .deque = &deque, .next = words.data(), .first = words.data(), .last = &words.back(), .unit = unit};
}

void Schedule::end(Deque& deque) {
  if (deque.turn == kNoTurn) return;
  Task& task = tasks_[deque.turn];
  library_.release(task.unit);
  task.deque = nullptr;
  deque.turn = kNoTurn;
  any_ended_ = true;
}

void Schedule::close_gaps() {
  budget_.refund(sizeof(Task) *
                 std::erase_if(tasks_, [](const Task& task) { return task.deque == nullptr; }));
  for (std::size_t turn = 0; turn < tasks_.size(); ++turn) tasks_[turn].deque->turn = turn;
  any_ended_ = false;
}

}  // namespace burdiff::hurgusburgus::vm
