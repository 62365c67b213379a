// Symbolic execution of one path through the syntax tree, into the functions that it calls. Reading the tree
// makes what it proves independent of which other passes ran. A walk has a fixed budget, so analysis is
// linear.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engines/bur/syntax/ast.h"
#include "engines/bur/vm/order.h"
#include "engines/bur/vm/passes/term.h"

namespace burdiff::bur::vm {

/// What a stretch of code did.
struct Effect {
  std::size_t popped = 0;  ///< Values that were on the stack before it.
  std::vector<Term> stack;
  std::vector<std::pair<Operand, Term>> writes;
  std::vector<Operand> reads;  ///< Variables that it read before it set them.
  std::uint32_t calls = 0;

  [[nodiscard]] Term variable(Operand index) const;
  [[nodiscard]] Term below_top(std::size_t depth) const;
};

/// The places in its body where a function calls itself.
std::vector<std::size_t> self_call_sites(const Program& program, Operand function);

Orders orders_of(Comparison comparison);

class Walker {
 public:
  explicit Walker(const Program& program) : program_(program) {}
  virtual ~Walker() = default;

  /// Why the walk gave up, or null. Once it has, the effect means nothing.
  const char* refusal = nullptr;
  Effect effect;

 protected:
  /// `a` is the value that was popped first.
  virtual Term divide(const Term& a, const Term& b, bool reversed) = 0;
  /// Whether to go on as if the comparison held.
  virtual bool decide(const Term& a, const Term& b, Orders orders) = 0;
  virtual void enter(Operand function) = 0;

  void walk(std::span<const Instruction> code);
  void expect_empty_math_stack();
  /// Returns a term of no meaning.
  Term refuse(const char* why);

  Term pop();
  Term load(Operand variable);
  void store(Operand variable, const Term& term);

  /// Known if both are constants, or offsets from one value that is small enough for coins to change it.
  static std::optional<Orders> known_order(const Term& a, const Term& b);

  const Program& program_;

 private:
  void perform(Push push) { effect.stack.push_back(Term::constant(push.value)); }
  void perform(Load instruction) { effect.stack.push_back(load(instruction.variable)); }
  void perform(Store instruction) { store(instruction.variable, pop()); }
  void perform(Divide division);
  void perform(Fetch fetch);
  void perform(Call call);
  void perform(CallIf call);
  void perform(Print /*print*/) { refuse("it prints"); }

  std::vector<Term> math_;
  int budget_ = 1000;
};

}  // namespace burdiff::bur::vm
