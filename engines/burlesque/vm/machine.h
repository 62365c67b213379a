// Runs bytecode, and lends the rules what they need to run code themselves.
#pragma once

#include <optional>

#include "engines/burlesque/vm/elements.h"
#include "engines/burlesque/vm/expression.h"
#include "engines/burlesque/vm/stack.h"
#include "engines/burlesque/vm/state.h"

namespace burdiff::burlesque::vm {

class Machine {
 public:
  /// The top of the stack that some code leaves, if there is one.
  using Answer = std::optional<Value>;

  Machine(Budget& run_budget, std::uint64_t fuel) : budget(run_budget), fuel_(fuel) {}

  [[nodiscard]] std::uint64_t fuel() const { return fuel_; }
  /// The index of the program's item at which a trap is placed.
  [[nodiscard]] std::size_t place() const { return place_; }
  [[nodiscard]] State& state() const { return *state_; }

  /// Runs a Block or group for no fuel. The caller keeps it alive, here and below.
  void execute(const Value& code);

  /// Runs a Block for one unit of fuel.
  void run(const Value& code) {
    charged([&] { execute(code); });
  }

  /// Runs the built-in with this name of two characters, which must not be an opcode.
  void apply(const char* name);

  /// Runs the code on a stack of just these values.
  template <typename... Values>
  Answer answer(const Value& code, Values&&... values) {
    Answer top;
    stack.on_new([&] {
      (stack.push(std::forward<Values>(values)), ...);
      run(code);
      if (stack.height() > 0) top = stack.pop();
    });
    return top;
  }

  Answer answer_on_copy(const Value& code) {
    Answer top;
    stack.on_copy([&] {
      run(code);
      if (stack.height() > 0) top = stack.pop();
    });
    return top;
  }

  /// Calls `action` with fresh variables and a fresh side stack.
  template <typename Action>
  void apart(Action action) {
    const auto fresh = std::make_unique<State>(budget, State::Prelude::unseen);
    within(*fresh, action);
  }

  /// Calls `action` with those variables and that side stack.
  template <typename Action>
  void within(State& other, Action action) {
    State* const outer = std::exchange(state_, &other);
    action();
    state_ = outer;
  }

  /// Calls `step` with each index below `count`, on a new stack and for one unit of fuel. Gives those stacks,
  /// each top first.
  template <typename Step>
  Value collect(std::size_t count, Step step) {
    Value results = empty_block(budget, std::min<std::uint64_t>(count, fuel_));
    stack.on_new([&] {
      for (std::size_t i = 0; i < count; ++i) {
        charged([&] { step(i); });
        while (stack.height() > 0) results.as<List>().push(stack.pop());
      }
    });
    return results;
  }

  /// Calls `action` one level deeper. Each run does, and so may a built-in whose frames are large.
  template <typename Action>
  [[gnu::always_inline]] void nested(Action action) {
    if (++runs_ > kMaxRuns) too_deep();
    action();
    --runs_;
  }

  void spend(std::uint64_t units = 1) {
    if (fuel_ < units) [[unlikely]]
      out_of_fuel();
    fuel_ -= units;
  }

  Budget& budget;
  Stack stack{budget};
  LastExpression last_expression;

 private:
  /// Runs of code recurse, and this many fit a native stack of 1 MiB beside the deepest value.
  static constexpr int kMaxRuns = 1200;

  template <typename Action>
  [[gnu::always_inline]] void charged(Action action) {
    spend();
    nested(action);
  }

  [[noreturn]] static void out_of_fuel();

  void dispatch(const Builtin& builtin);
  void admit_arguments(const Signature& signature) const;
  void dispatch_on_digits(const Signature& signature);
  void dispatch_pure(const Rule& rule);
  void run_definition(const Signature& signature);
  void map_again(const Builtin& builtin);
  void spread_again(const Builtin& builtin);
  void spread_over_endless(const Builtin& builtin);
  void map_with(Value code);
  void call(const Value& key);
  /// Runs an opcode that uses the rest of the code. If the run is to go on elsewhere, that goes in `sequel`.
  bool redirect(Instruction instruction, const Value& code, Value& sequel);

  const Builtin* builtins_ = builtins().data();
  std::uint64_t fuel_;
  int runs_ = 0;
  std::size_t place_ = 0;
  State first_state_{budget, State::Prelude::seen};
  State* state_ = &first_state_;
  /// By their numbers, the Blocks of those that have run.
  std::vector<Value> definitions_;
};

inline bool is_answer(const Machine::Answer& answer, std::int64_t small) {
  return answer && answer->is_small(small);
}

inline Value required(Machine::Answer answer) {
  if (!answer) bad_arguments("the code leaves no value");
  return std::move(*answer);
}

}  // namespace burdiff::burlesque::vm
