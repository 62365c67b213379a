#include "engines/burlesque/vm/machine.h"

#include "engines/burlesque/vm/compiler.h"
#include "engines/burlesque/vm/digits.h"
#include "engines/burlesque/vm/display.h"
#include "engines/burlesque/vm/endless_sources.h"
#include "engines/burlesque/vm/literals.h"

namespace burdiff::burlesque::vm {
namespace {

[[noreturn, gnu::noinline]] void end_as_lacking(const Builtin& builtin, const char* subject) {
  unsupported("Burlesque has the built-in " + builtin.name + " (" + subject + "), but this engine lacks it");
}

[[noreturn, gnu::noinline]] void trap_as_unknown(const Value& key) {
  throw Stop{Status::trapped, "unknown-built-in", "there is no built-in named " + encode(characters_of(key))};
}

[[noreturn, gnu::noinline]] void refuse_to_call(const Value& key) {
  without_end(encode(characters_of(key)).c_str());
}

Value borrowed_name_of(const Builtin& builtin) {
  return Value::of_borrowed_name(
      {static_cast<char32_t>(builtin.name[0]), static_cast<char32_t>(builtin.name[1])});
}

/// The innermost instruction that the program wrote is the first to get here.
[[gnu::noinline]] void name_subject(Unending& unending, Instruction instruction) {
  if (unending.subject.empty() && instruction.author != 0)
    unending.subject = builtins()[instruction.author - 1].name;
}

}  // namespace

void Machine::out_of_fuel() { throw Stop{Status::out_of_fuel}; }

[[gnu::always_inline]] inline void Machine::dispatch_pure(const Rule& rule) {
  if (rule.shape == Shape::binary) {
    Value* const values = stack.claim(2);
    rule.binary(budget, values[0], values[1]);
    stack.drop_claimed();
  } else if (rule.shape == Shape::unary) {
    rule.unary(budget, *stack.claim(1));
  } else {
    Value* const values = stack.claim(3);
    rule.ternary(budget, values[0], values[1], values[2]);
    stack.drop(2);
  }
}

[[gnu::always_inline]] inline void Machine::dispatch(const Builtin& builtin) {
  const Signature& signature = builtin.choose(stack.tags());
  if (budget.endless.alive != 0) [[unlikely]]
    admit_arguments(signature);
  const Rule& rule = signature.rule;
  if (rule.shape <= Shape::ternary)
    return signature.digits == 0 ? dispatch_pure(rule) : dispatch_on_digits(signature);
  if (rule.shape == Shape::free) return rule.free(*this);
  if (rule.shape == Shape::definition) return run_definition(signature);
  if (rule.shape == Shape::maps) return map_again(builtin);
  if (rule.shape == Shape::spreads) return spread_again(builtin);
  end_as_lacking(builtin, rule.text);
}

void Machine::execute(const Value& code) {
  const Value* running = &code;
  Value sequel;
  const Chunk* chunk = &chunk_of(budget, code);
  const Instruction* next = chunk->code.begin();
  try {
    while (true) {
      const Instruction instruction = *next++;
      switch (instruction.op) {
        case Op::push: stack.push(chunk->constants[instruction.operand]); break;
        case Op::apply: dispatch(builtins_[instruction.operand]); break;
        case Op::duplicate: stack.duplicate(); break;
        case Op::swap: stack.swap_top(); break;
        case Op::clear:
          if (stack.height() == 1) stack.drop(1);
          break;
        case Op::call: call(chunk->constants[instruction.operand]); break;
        case Op::group: nested([&] { execute(chunk->constants[instruction.operand]); }); break;
        case Op::rest:
        case Op::jump:
        case Op::before:
        case Op::after:
          if (!redirect(instruction, *running, sequel)) break;
          running = &sequel;
          chunk = &chunk_of(budget, sequel);
          next = chunk->code.begin();
          break;
        case Op::place: place_ = instruction.operand; break;
        case Op::refuse: bad_arguments("@ needs a name of two characters");
        case Op::outgrow: too_large();
        case Op::leave: return;
      }
    }
  } catch (Unending& unending) {
    name_subject(unending, next[-1]);
    throw;
  }
}

void Machine::apply(const char* name) {
  dispatch(*find_builtin({static_cast<char32_t>(name[0]), static_cast<char32_t>(name[1])}));
}

[[gnu::noinline]] void Machine::admit_arguments(const Signature& signature) const {
  const std::span<const Value> values = stack.view();
  for (std::size_t place = 0; place < signature.arity; ++place)
    signature.admit(place, values[values.size() - 1 - place]);
}

[[gnu::noinline]] void Machine::dispatch_on_digits(const Signature& signature) {
  Value* const end = stack.claim(signature.arity) + signature.arity;
  for (int place = 0; place < signature.arity; ++place) {
    if ((signature.digits >> place & 1) != 0) spell_digits(budget, end[-1 - place]);
  }
  dispatch_pure(signature.rule);
  read_digits(budget, *stack.claim(1));
}

[[gnu::noinline]] void Machine::run_definition(const Signature& signature) {
  if (signature.number >= definitions_.size()) definitions_.resize(signature.number + 1);
  Value& made = definitions_[signature.number];
  if (!made.is(Tag::block)) made = block_of(budget, signature.expansion, Origin::definition);
  execute(Value(made));
}

[[gnu::noinline]] void Machine::map_again(const Builtin& builtin) {
  if (stack.peek()->is_endless()) return map_with(list_of(budget, {borrowed_name_of(builtin)}));
  const Value block = stack.pop();
  stack.push(collect(length_of(block), [&](std::size_t i) {
    stack.push(List::view(block)[i]);
    dispatch(builtin);
  }));
}

[[gnu::noinline]] void Machine::map_with(Value code) {
  stack.push(std::move(code));
  apply("m[");
}

[[gnu::noinline]] void Machine::spread_over_endless(const Builtin& builtin) {
  for (Value& side : std::span(stack.claim(2), 2)) {
    if (!side.is(Tag::block) && !side.is_endless()) side = cycling(budget, list_of(budget, {side}));
  }
  apply("z[");
  map_with(list_of(budget, {Value::of_borrowed_name({'^', 'p'}), borrowed_name_of(builtin)}));
}

[[gnu::noinline]] void Machine::spread_again(const Builtin& builtin) {
  const std::span<const Value> sides = stack.view().last(2);
  if (sides[0].is_endless() || sides[1].is_endless()) return spread_over_endless(builtin);
  const Value second = stack.pop();
  const Value first = stack.pop();
  // A String is paired whole.
  const auto supply = [](const Value& side) { return side.is(Tag::block) ? length_of(side) : SIZE_MAX; };
  const auto draw = [](const Value& side, std::size_t i) {
    return side.is(Tag::block) ? List::view(side)[i] : side;
  };
  stack.push(collect(std::min(supply(first), supply(second)), [&](std::size_t i) {
    stack.push(draw(first, i));
    stack.push(draw(second, i));
    dispatch(builtin);
  }));
}

[[gnu::noinline]] void Machine::call(const Value& key) {
  std::optional<Value> found = state_->find(key);
  if (!found) trap_as_unknown(key);
  if (found->is(Tag::endless_block)) refuse_to_call(key);
  if (found->is(Tag::block)) return run(*found);
  stack.push(std::move(*found));
}

[[gnu::noinline]] bool Machine::redirect(Instruction instruction, const Value& code, Value& sequel) {
  const List::View rest = List::view(code).subspan(instruction.operand);
  if (instruction.op == Op::rest) {
    stack.push(List::make(budget, rest));
    return false;
  }
  const Value* const top = stack.peek();
  if (top != nullptr && top->is(Tag::endless_block)) without_end();
  if (top == nullptr || !top->is(Tag::block)) return false;
  spend();
  Value block = stack.pop();
  if (instruction.op == Op::before && !rest.empty()) List::edit(block).append(rest);
  if (instruction.op == Op::after && !rest.empty()) List::edit(block).prepend(rest);
  sequel = std::move(block);
  return true;
}

}  // namespace burdiff::burlesque::vm
