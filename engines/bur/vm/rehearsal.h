// One trip of a loop, tried out at run time on no coins. Each whole value is also a polynomial in those that
// the trip began with. The numbers choose the path, and the conditions say for which other numbers it is the
// same. A loop inside the trip is rehearsed in turn, and becomes a multiplication.
#pragma once

#include <set>

#include "engines/bur/vm/passes/survey.h"
#include "engines/bur/vm/polynomial.h"
#include "engines/bur/vm/stack.h"

namespace burdiff::bur::vm {

/// A loop's code before its self-call, or after it.
struct Lap {
  std::span<const Instruction> code;
  const Instruction* self_call = nullptr;  ///< Null on the way back.
};

/// Every method may throw NoClosedForm.
class Rehearsal {
 public:
  /// What a rehearsal and those within it share.
  struct Stage {
    Survey& survey;
    const double* cells;
    Stack<double>& stack;
    std::vector<Wide> values{};  ///< By symbol.
    int budget = 6000;           ///< Instructions.
  };

  struct Place {
    bool on_stack = false;
    std::size_t index = 0;  ///< A variable, or how far below the top.
  };

  /// It holds if the polynomial stands to 0 in one of these orders, which are never just "unequal".
  struct Condition {
    Polynomial value;
    Orders orders = 0;
    auto operator<=>(const Condition&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  /// A whole value that the trip reads, and what the trip adds to it.
  struct Counter {
    Place place;
    Symbol symbol = 0;
    Polynomial stride;
  };

  /// With no `outer`, it starts from the machine's state.
  Rehearsal(Stage& stage, Rehearsal* outer) : stage_(stage), outer_(outer) {}

  /// False if the trip does not call itself, changes the height of a stack, or changes a value that is not
  /// whole.
  bool play(const Lap& lap);

  /// Replaces a stride with the number that it is now, on the condition that it stays so.
  void fix_stride(Counter& counter);

  std::vector<Counter> counters;
  std::set<Condition> conditions;
  /// Of the self-call. It is not among the others.
  std::optional<Condition> again;

 private:
  struct Value {
    double now = 0;
    /// None for a value that is not a whole number below 2^53, which must then be the same on every trip.
    std::optional<Polynomial> form;
  };
  struct Reading {
    Place place;
    Value start;
    Symbol symbol = 0;
  };

  static Value constant(double number);
  Value read(Place place);
  Value& at(Place place);
  Value pop();
  void require(Polynomial value, Orders orders);
  void pin(const Value& value);
  [[nodiscard]] bool is_met(const Condition& condition) const;
  bool compare(Comparison comparison, std::optional<Condition>& needed);
  bool takes(const Instruction& call);
  Value step(const Value& value, int coin);

  void walk(std::span<const Instruction> code);
  void divide(bool reversed);
  void call(Operand function);
  void retry(const RetryProof& proof);
  void loop(std::span<const Instruction> body, std::size_t site);
  std::optional<Polynomial> trips_until(const Condition& first, const Polynomial& change,
                                        std::vector<Condition>& needed);
  std::optional<Polynomial> multiply(const Lap& lap, std::optional<Polynomial> trips);

  Stage& stage_;
  Rehearsal* outer_;
  std::vector<Reading> readings_;
  std::map<std::size_t, Value> variables_;
  std::vector<Value> stack_;
  std::vector<Value> math_;
  /// How many values of `stack_` have come from the outer stack.
  std::size_t borrowed_ = 0;
};

inline Orders order_to_zero(Wide value) { return value < 0 ? kLess : value > 0 ? kGreater : kEqual; }

}  // namespace burdiff::bur::vm
