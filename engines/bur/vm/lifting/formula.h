// A summary as code: a few instructions on 64-bit integer registers.
//
// Every instruction that computes has bounds for its result. That is all that is left of the guards and
// ranges, so they cost no instructions of their own. If a result is out of bounds the formula fails, before
// anything has been changed.
//
// The formula for a whole trip of a loop goes round by itself. It has a second copy of its code for that,
// which takes what the trip before has put from integer registers. If that copy fails, the ordinary code
// makes the trip.
#pragma once

#include <string>

#include "engines/bur/syntax/ast.h"
#include "engines/bur/vm/lifting/summary.h"
#include "engines/bur/vm/stack.h"

// X(name, how it is listed). `r` is the result's register, `a`, `b` and `c` are those of the operands, and
// `v` is the variable, or `s` the place below the top of the stack, that `a` or `r` names. A `real` is a
// register for a double.
// clang-format off
#define BUR_VM_FORMULA_OPCODES(X)                 \
  X(take_variable,  "r{r} = whole ${v}")          \
  X(take_slot,      "r{r} = whole stack[{a}]")    \
  X(take_back,      "r{r} = r{a}, as it was put")   \
  X(add,            "r{r} = r{a} + r{b}")         \
  X(multiply_add,   "r{r} = r{a} * r{b} + r{c}")  \
  X(floor,          "r{r} = r{a} / r{b}")         \
  X(halve,          "r{r} = r{a} >> {b}")         \
  X(largest,        "r{r} = largest r{a} r{b}")   \
  X(positive,       "r{r} = r{a} > 0")            \
  X(zero,           "r{r} = r{a} == 0")           \
  X(real_variable,  "real{r} = ${v}")             \
  X(real_slot,      "real{r} = stack[{a}]")       \
  X(real_quotient,  "real{r} = r{a} / r{b} + r{c}") \
  X(put_variable,   "${w} = r{a}")                \
  X(put_slot,       "new stack[{r}] = r{a}")      \
  X(put_real_variable, "${w} = real{a}")          \
  X(put_real_slot,  "new stack[{r}] = real{a}")   \
  X(again,          "again if r{a}, from instruction {b}") \
  X(done,           "done")
// clang-format on

namespace burdiff::bur::vm {

struct Formula {
  enum class Op : std::uint8_t {
#define BUR_VM_FORMULA_ENUMERATOR(name, listing) name,
    BUR_VM_FORMULA_OPCODES(BUR_VM_FORMULA_ENUMERATOR)
#undef BUR_VM_FORMULA_ENUMERATOR
  };

  struct Instruction {
    Op op = Op::done;
    std::uint32_t result = 0;
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    std::uint32_t c = 0;
    std::int64_t least = 0;
    std::int64_t most = 0;
  };

  std::vector<Instruction> code;
  /// The constants among them are set beforehand.
  std::vector<std::int64_t> registers;
  std::vector<double> reals;
  std::size_t popped = 0;
  std::size_t pushed = 0;
  /// After so many trips it fails, so that the ordinary code can see whether the rest can be skipped.
  std::uint64_t most_trips = UINT64_MAX;

  /// False if a guard fails, or the stack is too low or too full. Then nothing has changed, or only whole
  /// trips were made.
  bool run(double* variables, Stack<double>& stack);

  /// A line for each instruction.
  [[nodiscard]] std::string listing(const Program& program) const;
};

/// No value of the summary may be unknown. If it is that of a trip, `again` is 1 or 0 for whether another
/// follows.
Formula write_formula(const Summary& summary, const Polynomial& again, const Algebra& algebra);

/// "[a b] -> [a + b], if b >= 0"
std::string describe(const Summary& summary, const Algebra& algebra, const Program& program);

}  // namespace burdiff::bur::vm
