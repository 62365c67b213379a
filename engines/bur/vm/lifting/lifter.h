// Runs code on symbols, and so builds its summary. summary.h has the model.
#pragma once

#include <functional>

#include "engines/bur/vm/lifting/liveness.h"
#include "engines/bur/vm/lifting/summary.h"
#include "engines/bur/vm/passes/survey.h"

namespace burdiff::bur::vm {

/// What the lifters of one summary share.
struct Lifting {
  Survey& survey;
  const Liveness& liveness;
  /// For each function, why no call of it can be lifted, or null.
  std::span<const char* const> obstacles;
  /// How many more instructions may be run, for the whole program.
  std::int64_t& budget;
  /// Whether to guard that a skipped loop's count is 0 and not below, which makes for much shorter
  /// polynomials.
  bool is_hopeful = true;
  bool has_hoped = false;
  Algebra algebra;
  /// Why it gave up, or null. Once it has, no summary means anything.
  const char* refusal = nullptr;
};

class Lifter {
 public:
  /// A value that a trip finds in a variable or on the stack, and that it may change.
  struct Carried {
    bool is_on_stack = false;
    std::uint32_t place = 0;
    Value start;
    Value first;
  };

  /// For a stretch of code, which starts from the machine's state.
  explicit Lifter(Lifting& lifting) : lifting_(lifting), algebra_(lifting.algebra) {}
  /// For any one trip of a loop that `outer` has come to.
  Lifter(Lifter& outer, std::uint32_t loop);

  void perform(const Instruction& instruction);
  void walk(std::span<const Instruction> code);
  /// A whole call, with all its self-calls.
  void call(std::uint32_t function);

  /// Pops the operands of a conditional call, and returns 1 or 0 for whether it is made.
  Polynomial test(Comparison comparison);
  /// Does the first if the condition is 1, and otherwise the second.
  void branch(const Polynomial& condition, const std::function<void()>& taken,
              const std::function<void()>& skipped);
  /// Adds a guard, unless the guards so far imply it.
  void require(const Polynomial& nonnegative);
  void require_true(const Polynomial& condition);
  void require_range(const Polynomial& value);
  void refuse(const char* why) const;
  [[nodiscard]] bool has_refused() const { return lifting_.refusal != nullptr; }

  Value pop();
  Value load(std::uint32_t variable);
  /// Guards that what is in this place is whole, and drops its fraction.
  void make_whole(const Carried& place);

  Summary summary;
  /// What the trip of a loop carries to the next. It is empty for a stretch that is no trip.
  std::vector<Carried> carried;

 private:
  Value input(bool is_on_stack, std::uint32_t place);
  /// Takes values from the outer stack until it holds or has replaced `count` of them.
  void reach(Summary& side, std::size_t count);
  Value& below_top(std::size_t depth);
  Value whole(const Value& value);
  Value stepped(const Value& value, int coin);
  void divide(bool reversed);
  void retry(const RetryProof& proof);
  void merge(const Polynomial& condition, Summary taken, std::size_t shared_guards);
  [[nodiscard]] std::optional<Polynomial> count_that_vanishes(const Polynomial& margin,
                                                              const Polynomial& difference) const;

  Lifting& lifting_;
  Algebra& algebra_;
  Lifter* outer_ = nullptr;
  const VariableSet* changing_ = nullptr;
  /// The guards, with those of outer lifters and the conditions of the branches that it is in.
  std::vector<Polynomial> facts_;

  friend class LoopSolver;
};

/// Gives `lifter` the effect of a call of a function that calls itself and is no retry loop.
void lift_loop(Lifter& lifter, std::uint32_t function);

}  // namespace burdiff::bur::vm
