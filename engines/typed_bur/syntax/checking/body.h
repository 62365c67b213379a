// Checks one instance's forms against the types on the stacks, and makes its tree.
#pragma once

#include "engines/typed_bur/syntax/checking/unit.h"

namespace burdiff::typed_bur {

struct Opcode;

class BodyChecker {
 public:
  BodyChecker(Unit& unit, Instance& instance)
      : unit_(unit),
        typing_(unit.typing),
        instance_(instance),
        scope_(instance.scope),
        flipped_(instance.flipped) {}

  /// An instance with no arity starts on its caller's stacks, and takes as much of them as it reaches.
  void check(const Stacks& callers = {});

 private:
  // body.cpp
  void check_forms(std::span<const Form> forms);
  Body check_block(const Form& block, std::size_t skipped = 0);
  void check_form(const Form& form);
  void check_name(const Form& form);
  void check_list(const Form& form);
  void check_quote(const Form& block);
  bool check_built_in(const Form& form);
  void check_call(const Form& name, const std::vector<const Word*>& words, const Types& type_arguments);
  void check_method(const Form& form);
  void check_of(const Form& form);
  void leave(const Form& where);

  // control.cpp
  void check_when(const Form& form);
  void check_cond(const Form& form);
  void check_loop(const Form& form);
  Body check_test(const Form& block);
  Binding bind_in_place(const Arity& arity, const char* what);
  void check_wild(const Form& form);
  void check_return_block(const Form& form);
  void join(Stacks& outcome, const Form& where);
  void take_condition(const Form& where);

  // exits.cpp
  struct OpenLoop {
    Stacks start;
    bool flipped = false;
    bool returns = false;  ///< A `return` leaves it.
  };
  [[nodiscard]] bool is_built_in(const Form& form, std::string_view name) const;
  [[nodiscard]] bool has_loop_exit(const Form& form) const;
  void check_loop_exit(const Form& form, bool is_break);
  void emit_return();
  void emit_wrapped_loop(Loop loop, const OpenLoop& open, const Form& form);

  // values.cpp
  [[nodiscard]] const Declared* find_variable(std::string_view name) const;
  void check_variable(const Form& form, std::string_view name, bool load);
  void check_field(const Form& form);
  void check_index(const Form& form);
  void check_as(const Form& form);
  void check_split(const Form& form);
  void check_make(const Form& form);
  void take_exactly(const Stacks& wanted, const Form& where, const std::string& complaint);
  void check_sizeof(const Form& form);
  void push_constant(const Constant& constant, const Form& where);

  // assembly.cpp
  void check_asm(const Form& form);
  void apply_opcode(const Opcode& opcode, Instruction instruction, const Form& where);
  bool is_generically_wide(const Opcode& opcode, const Form& where);
  const Type* take_operand(std::size_t size, const Form& where);
  void call_quote(const Type* pointer, const Form& where);

  // assertions.cpp
  void check_should(const Form& form);
  void check_test_forms();
  void write_mark(std::size_t number, std::size_t bytes_from_stack);

  // remarks.cpp
  void remark(bool holds, Remark::Kind kind, const Form& where) {
    typing_.remarks.add_if(holds, kind, where);
  }
  void remark_on_form(const Form& form, bool is_last);
  void remark_on_call(const Form& name, const Word& word, std::span<const Word* const> candidates,
                      const Instance& callee);
  void remark_on_arguments(const Types& wanted, const Form& where);
  void remark_on_agreement(const Stacks& expected, const Form& where);

  template <typename Kind>
  void emit(Kind kind) {
    code_->push_back({std::move(kind), flipped_});
  }
  /// Faults unless there are so many values on the working stack.
  void need(std::size_t count, const Form& where, const char* expected);
  /// Notes that the top values of a stack matter to this instance.
  void reach(std::size_t side, std::size_t count);
  void push(const Type* type) { stacks_.sides[0].push_back(type); }
  const Type* pop();
  void apply(const Stacks& takes, const Stacks& leaves);
  void flip();
  std::size_t size_of(const Type* type) { return typing_.size_of(type, *instance_.name); }
  [[nodiscard]] Context context() const { return {*scope_, scope_->references}; }

  Unit& unit_;
  Typing& typing_;
  Instance& instance_;
  Scope* scope_;
  bool flipped_;
  Body* code_ = nullptr;
  Stacks stacks_;
  /// How many values at the bottom of each stack have been left alone.
  std::array<std::size_t, 2> untouched_{};
  /// Of an instance with no arity: the stacks wherever it has ended so far.
  Stacks exits_{.reachable = false};
  bool in_wild_ = false;
  /// The loop that a break would leave, and the innermost that has a break or a continue.
  OpenLoop* open_loop_ = nullptr;
  OpenLoop* wrapped_loop_ = nullptr;
  /// Blocks that have ended. Their variables last to the end of the word.
  std::vector<const Scope*> ended_;
};

/// Whether the first form of a block is its arity.
bool starts_with_arity(const Form& block);

}  // namespace burdiff::typed_bur
