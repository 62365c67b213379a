// Inline assembly. It sees bytes, so it may chop a short in two or take two bytes for one.
#include "engines/typed_bur/syntax/checking/body.h"
#include "engines/typed_bur/syntax/checking/opcodes.h"

namespace burdiff::typed_bur {

void BodyChecker::check_asm(const Form& form) {
  require_shape(form, 2, 2, "(asm \"FLAGS\" .Op/OPCODE)");
  const std::string& flags = require(form.inside[1], Form::Kind::string).meaning;
  if (flags.find_first_not_of("skrg") != std::string::npos)
    fault(form.inside[1], "the flags are s, k, r and g");
  const auto has = [&](char flag) { return flags.find(flag) != std::string::npos; };
  const Opcode& opcode = opcode_named(form.inside[2]);
  if (!opcode.operation) fault(form.inside[2], "asm does not support jumps, literals or relative addresses");
  if (opcode.operation == Operation::brk) {
    code_->push_back({Instruction{Operation::brk}});
    stacks_.reachable = false;
    stacks_.halted = true;
    return;
  }
  if (has('r')) flip();
  apply_opcode(opcode,
               {*opcode.operation, has('s') || (has('g') && is_generically_wide(opcode, form)), has('k')},
               form);
  if (has('r')) flip();
}

/// By the value that the opcode works on, which is not always the top one.
bool BodyChecker::is_generically_wide(const Opcode& opcode, const Form& where) {
  const bool is_second = opcode.takes == "ay" || opcode.takes == "ap";
  need(is_second ? 2 : 1, where, "the opcode's operands");
  const Type* type = stacks_.sides[0].rbegin()[is_second ? 1 : 0];
  if (opcode.operation == Operation::dei) return type == typing_.table.basic("Dev16");
  if (opcode.operation == Operation::lda && type->is(Type::Kind::pointer))
    type = typing_.require_stack_size(element_of(type->child()), where);
  return size_of(type) == 2;
}

const Type* BodyChecker::take_operand(std::size_t size, const Form& where) {
  const Type* byte = typing_.table.basic("U8");
  if (!in_wild_) need(1, where, "the opcode's operands");
  const Type* top = stacks_.sides[0].empty() ? byte : pop();
  if (size_of(top) == size) return top;
  remark(!in_wild_, Remark::Kind::raw_operand, where);
  if (size == 1) {
    push(byte);
    return byte;
  }
  take_operand(1, where);
  return typing_.table.basic("U16");
}

void BodyChecker::apply_opcode(const Opcode& opcode, Instruction instruction, const Form& where) {
  const std::size_t size = instruction.wide ? 2 : 1;
  const Types before = instruction.keep ? stacks_.sides[0] : Types{};
  std::array<const Type*, 3> operands{};
  for (std::size_t i = opcode.takes.size(); i-- > 0;) {
    operands.at(i) = take_operand(opcode.takes[i] == 'y' ? 1 : opcode.takes[i] == 'p' ? 2 : size, where);
  }
  if (opcode.operation == Operation::lda || opcode.operation == Operation::sta)
    remark(!operands.at(opcode.takes.size() - 1)->is(Type::Kind::pointer), Remark::Kind::raw_operand, where);
  if (opcode.operation == Operation::dei || opcode.operation == Operation::deo)
    remark(operands.at(opcode.takes.size() - 1)->name != (instruction.wide ? "Dev16" : "Dev8"),
           Remark::Kind::raw_operand, where);
  if (instruction.keep) stacks_.sides[0] = before;
  const Type* loaded = typing_.table.basic(instruction.wide ? "U16" : "U8");
  if (instruction.operation == Operation::lda && operands[0]->is(Type::Kind::pointer)) {
    const Type* child = element_of(operands[0]->child());
    if (!child->is(Type::Kind::opaque) && !child->is(Type::Kind::function) && size_of(child) == size)
      loaded = child;
  }
  const bool computes = opcode.operation >= Operation::add && opcode.operation <= Operation::sft;
  const bool keeps_lower_type = computes && unit_.scopes.has_first_typing && !is_in_library(where);
  for (const char result : keeps_lower_type ? "a" : opcode.leaves)
    push(result == '?' ? typing_.table.basic("Bool") : result == 'm' ? loaded : operands.at(result - 'a'));
  if (instruction.operation == Operation::sth) stacks_.sides[1].push_back(operands[0]);
  if (instruction.operation == Operation::jsr) call_quote(operands[0], where);
  emit(instruction);
}

void BodyChecker::call_quote(const Type* pointer, const Form& where) {
  if (flipped_) fault(where, "a quote cannot be called in an r block");
  if (!pointer->is(Type::Kind::pointer) || !pointer->child()->is(Type::Kind::function)) {
    push(pointer);
    mismatch(where, "only a quote can be called", "(@(Fn ARITY))", stacks_);
  }
  const Types& parts = pointer->child()->parts;
  const auto middle = parts.begin() + pointer->child()->count.value_or(0);
  take_exactly({.sides = {Types(parts.begin(), middle)}}, where, "the quote does not fit the stack");
  apply({}, {.sides = {Types(middle, parts.end())}});
}

}  // namespace burdiff::typed_bur
