// The deques and programs of one run, advanced an instruction at a time.
#pragma once

#include <list>
#include <unordered_map>

#include "engines/hurgusburgus/tree/deque.h"
#include "engines/interface/console.h"
#include "engines/interface/outcome.h"

namespace burdiff::hurgusburgus::tree {

/// A running program.
struct Runner {
  std::uint64_t number = 0;  ///< In order of creation, from 1.
  Deque* deque = nullptr;    ///< Null once it has ended.
  SharedCode code;
  /// Where it goes on. This wraps round only when the instruction is fetched.
  std::size_t next = 0;

  [[nodiscard]] const Instruction& instruction() const { return (*code)[next % code->size()]; }
};

/// Thrown when a run ends otherwise than by halting.
struct Stop {
  Status status;
  const char* cause;
};

class Machine {
 public:
  Machine(const SharedCode& code, Console& console, std::uint64_t memory_limit);
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  ~Machine() = default;

  /// Whose turn it is. Null when no program is left.
  Runner* turn();
  /// Executes the instruction of the program that turn() gave. Throws Stop.
  void step();

  /// Counts from 1, and is right after a call of turn().
  [[nodiscard]] std::uint64_t round() const { return round_; }
  [[nodiscard]] const Deque& hurgusdeque() const { return root_; }
  /// Some may have ended.
  [[nodiscard]] const std::list<Runner>& runners() const { return runners_; }
  [[nodiscard]] std::uint64_t memory() const { return memory_; }

 private:
  void execute(const Instruction& instruction, Runner& runner);
  void create(Deque& deque, Value value);
  void discard(const Value& value);
  void charge(std::uint64_t bytes);
  std::uint8_t pop_byte(Deque& deque);
  void rotate_some(Deque& deque, bool front_to_back);
  void give(Deque& deque, SharedCode code);
  void give_code(Deque* deque);
  void give_text(Deque* deque);
  SharedCode code_of(const std::string& text);

  Console& console_;
  std::uint64_t memory_limit_;
  std::uint64_t memory_ = 0;
  Deque root_;
  std::list<Runner> runners_;
  std::list<Runner>::iterator turn_;
  std::uint64_t round_ = 1;
  std::uint64_t created_ = 0;
  /// Code that `#` made is kept, and charged for, once for each text.
  std::unordered_map<std::string, SharedCode> made_code_;
};

}  // namespace burdiff::hurgusburgus::tree
