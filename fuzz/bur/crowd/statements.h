// The statements of a crowded program. They all work on the same few variables and numbers.
#pragma once

#include "fuzz/bur/draft.h"

namespace burdiff::bur::crowd {

/// A function, and the code that sets its counters before a call.
struct Routine {
  /// Where in the prelude a loop's counter gets its first value, and what one more trip does to that value.
  struct Start {
    std::size_t at = 0;
    double factor = 1;
    double addend = 0;
  };

  Callee callee;
  Body prelude;
  std::optional<Start> start;
  bool waits_for_coin = false;

  /// The prelude for a run that is longer by `trips`, which may be negative.
  [[nodiscard]] Body prelude_with(int trips) const;
};

void extend(Code& code, const Body& more);

class Statements {
 public:
  /// A rich program has more variables, and every kind of statement. That suits code that is run hot:
  /// compiling it costs an engine much, and needs no pattern.
  Statements(Draft& draft, bool is_rich);

  /// Called before each function is written. Half of them keep to one variable for reading, or one for
  /// writing, so that an analysis of their effects has something to get wrong.
  void begin_function();
  /// Writes a stretch of statements. They need not leave the stacks as they found them.
  void write(Code& code, int count);
  /// The same, with only one or two kinds of statement. A pass often acts only on code that is as plain as
  /// that.
  void write_alike(Code& code, int count);
  /// Copies a variable to a new one that nothing else touches, so that the end of the run shows what it held.
  void write_note(Code& code, std::uint32_t variable);
  void write_call_of(Code& code, const Routine& routine, bool is_conditional);
  void write_call_of_last(Code& code);

  std::uint32_t variable() { return random_.pick(variables); }
  std::uint32_t source();
  std::uint32_t target() { return only_target_ ? *only_target_ : variable(); }
  double number() { return random_.pick(numbers_); }
  /// A number that the program need not have used before.
  double new_number();
  Operand operand();

  std::vector<std::uint32_t> variables;
  std::vector<Routine> routines;
  /// Whether the function in hand has called an earlier one yet.
  bool has_called = false;
  /// The counter of the loop in hand. Statements may read it, so that their values change from trip to trip.
  std::optional<std::uint32_t> counter;
  /// Some of the values that it takes, so that a test of it can go both ways.
  std::vector<double> counter_values;

 private:
  enum Kind : std::uint8_t {
    kSet,
    kCopy,
    kPrint,
    kAssign,
    kStep,
    kStepTop,
    kCall,
    kBranch,
    kLeave,
    kTake,
    kShuffle,
    kHold,
    kDivideTop,
    kLeaveQuotient,
    kTakeQuotient,
    kNote,
    kIf,
    kEcho,
    kKinds
  };
  using Weights = std::array<int, kKinds>;

  void write_statement(Code& code, const Weights& weights);
  void write_expression(Code& code, int percent_divided);
  void write_quotient(Code& code);
  void write_print(Code& code);
  void write_steps(Code& code);
  void write_shuffle(Code& code);
  void write_hold(Code& code);
  void write_if(Code& code);
  void write_echo(Code& code);
  void write_new_statement(Code& code, Kind kind);
  void write_call_if(Code& code, const Callee& callee, bool has_first_operand);
  Callee define_block();
  Operand divisor();
  std::uint32_t temporary(std::size_t number);

  Draft& draft_;
  Random& random_;
  bool is_rich_;
  int open_ifs_ = 0;
  /// The variable that was written last. Statements often read it, so that one's result feeds the next.
  std::optional<std::uint32_t> latest_;
  /// The statements so far. A pass that reuses results acts only where something is done twice.
  std::vector<Body> written_;
  std::optional<std::uint32_t> only_source_;
  std::optional<std::uint32_t> only_target_;
  /// A program has few literals, so that values are often equal.
  std::vector<double> numbers_;
  std::vector<std::uint32_t> temporaries_;
  /// The kinds that this program may use at all, and those that it favours.
  Weights possible_{5, 5, 5, 6, 5, 1, 2, 2, 2, 2, 6, 2, 1, 1, 1, 2, 5, 0};
  Weights favoured_{10, 8, 10, 8, 6, 1, 8, 6, 2, 1, 2, 6, 1, 1, 1, 4, 12, 10};
};

}  // namespace burdiff::bur::crowd
