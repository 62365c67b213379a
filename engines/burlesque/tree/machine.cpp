#include "engines/burlesque/tree/machine.h"

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/display.h"
#include "engines/burlesque/tree/table.h"

namespace burdiff::burlesque::tree {
namespace {

Value literal_value(const Machine& machine, const Item& item) {
  if (const auto* number = std::get_if<double>(&item.form)) return {*number};
  if (const auto* character = std::get_if<char32_t>(&item.form)) return {*character};
  if (const auto* string = std::get_if<String>(&item.form)) return {*string};
  if (const auto* name = std::get_if<Name>(&item.form)) return {*name};
  const auto& literal = std::get<IntLiteral>(item.form);
  Int integer(literal.digits, 10);
  if (integer == 0 || literal.exponent == 0) return {std::move(integer)};
  machine.need_int_bits(static_cast<double>(literal.exponent) * 3.33);
  Int scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, literal.exponent);
  return {Int(integer * scale)};
}

std::string spelling_of(Name name) { return to_utf8(display({name})); }

[[noreturn]] void refuse_stack(Name name, const std::vector<Value>& stack) {
  std::string found = stack.empty() ? "an empty stack" : std::string(stack.back().type_name());
  if (stack.size() > 1) found = std::string(stack[stack.size() - 2].type_name()) + " " + found;
  refuse(spelling_of(name) + " has no rule for " + found);
}

}  // namespace

Value Machine::value_of(const Item& item) {
  if (const auto* block = std::get_if<BlockLiteral>(&item.form)) return {values_of(block->items)};
  if (const auto* quotation = std::get_if<Quotation>(&item.form))
    return {Quoted{values_of(quotation->items)}};
  return literal_value(*this, item);
}

Block Machine::values_of(const Items& items) {
  Block block;
  for (const Item& item : items) {
    block.append(value_of(item));
    need_bytes(static_cast<double>(block.bytes()));
  }
  return block;
}

void Machine::run(Value item) {
  if (item.is<Name>()) return call(item.as<Name>());
  if (item.is<Quoted>()) return push(std::move(std::move(item.as<Quoted>()).release()[0]));
  push(std::move(item));
}

void Machine::run_text(std::u32string_view code) {
  for (const Item& item : parse_at_run_time(code).value_or(Items{})) run(value_of(item));
}

void Machine::call(Name name) {
  const std::vector<Signature>* signatures = signatures_of(name);
  if (signatures == nullptr) throw Stop{Status::trapped, "unknown-built-in", spelling_of(name)};
  for (const Signature& signature : *signatures) {
    if (!signature.fits(stack_)) continue;
    if (watcher_ != nullptr) watcher_->enter(name, &signature, stack_);
    apply(signature);
    if (watcher_ != nullptr) watcher_->leave(stack_);
    return;
  }
  if (watcher_ != nullptr) watcher_->enter(name, nullptr, stack_);
  refuse_stack(name, stack_);
}

void Machine::apply(const Signature& signature) {
  if (!signature.definition.empty()) return run_text(signature.definition);
  Value b = signature.types.size() == 2 ? pop() : Value{0.0};
  Value a = pop();
  push(signature.action({*this, a, b}));
}

void Machine::push(Value value) {
  memory_ += value.bytes();
  need_bytes(0);
  stack_.push_back(std::move(value));
}

Value Machine::pop() {
  Value value = std::move(stack_.back());
  stack_.pop_back();
  memory_ -= value.bytes();
  return value;
}

Block Machine::map(std::vector<Value> elements, const Block& code) {
  Level level(*this);
  level.hold(code.bytes());
  for (const Value& element : elements) level.hold(element.bytes());
  std::vector<Value> outer = std::exchange(stack_, {});
  Block results;
  for (Value& element : elements) {
    spend_fuel();
    push(std::move(element));
    for (const Value& item : code.values()) run(item);
    while (!stack_.empty()) {
      results.append(pop());
      level.hold(results.values().back().bytes());
    }
  }
  stack_ = std::move(outer);
  return results;
}

Value Machine::combine(Name name, Value a, Value b) {
  push(std::move(a));
  push(std::move(b));
  call(name);
  return pop();
}

void Machine::spend_fuel() {
  if (used_ == fuel_) throw Stop{Status::out_of_fuel, ""};
  ++used_;
}

void Machine::need_bytes(double bytes) const {
  if (static_cast<double>(memory_) + bytes > static_cast<double>(memory_limit_))
    throw Stop{Status::limit, "memory"};
}

void Machine::need_int_bits(double bits) const {
  // GMP itself aborts on an Int of 2^31 limbs.
  if (bits / 8 * 64 > static_cast<double>(memory_limit_) || bits > 0x1p34)
    throw Stop{Status::limit, "memory"};
}

Machine::Level::Level(Machine& machine) : machine_(machine) {
  if (machine.depth_ == kMaxDepth) throw Stop{Status::limit, "stack"};
  ++machine.depth_;
}

Machine::Level::~Level() {
  --machine_.depth_;
  machine_.memory_ -= held_;
}

void Machine::Level::hold(std::uint64_t bytes) {
  held_ += bytes;
  machine_.memory_ += bytes;
  machine_.need_bytes(0);
}

}  // namespace burdiff::burlesque::tree
