#include "engines/burlesque/tree/machine.h"

namespace burdiff::burlesque::tree {

void Machine::push(Value value) {
  memory_ += value.bytes();
  need_bytes(0);
  stack_.push_back(std::move(value));
}

Value Machine::pop() {
  if (stack_.empty()) refuse("there is no value on an empty stack");
  Value value = std::move(stack_.back());
  stack_.pop_back();
  memory_ -= value.bytes();
  return value;
}

Row Machine::take_stack() {
  for (const Value& value : stack_) memory_ -= value.bytes();
  return std::exchange(stack_, {});
}

void Machine::push_all(Row values) {
  for (Value& value : values) push(std::move(value));
}

Row Machine::copy_of_stack() const {
  double bytes = 0;
  for (const Value& value : stack_) bytes += static_cast<double>(value.bytes());
  need_bytes(bytes);
  return stack_;
}

void Machine::push_side(Value value) {
  exchange_stacks();
  push(std::move(value));
  exchange_stacks();
}

Value Machine::pop_side() {
  if (state_.side.empty()) refuse("the side stack holds too little");
  exchange_stacks();
  Value value = pop();
  exchange_stacks();
  return value;
}

void Machine::set_variable(Value key, Value value) {
  need_order(key);
  if (!state_.side.empty() && state_.side.back().is<Map>())
    return push_side({with_entry(std::move(pop_side().as<Map>()), std::move(key), std::move(value))});
  if (const auto old = state_.variables.find(key); old != state_.variables.end()) {
    memory_ -= old->first.bytes() + old->second.bytes();
    state_.variables.erase(old);
  }
  memory_ += key.bytes() + value.bytes();
  need_bytes(0);
  state_.variables.emplace(std::move(key), std::move(value));
}

const Value* Machine::find_variable(const Value& key) const {
  static const std::map<Value, Value, Before> prelude{
      {{String(U"DR")}, {internal_code(U")<-")}},
      {{String(U"KB")}, {internal_code(U"@1024?/")}},
      {{String(U"MB")}, {internal_code(U"@1024?/@1024?/")}},
      {{String(U"GB")}, {internal_code(U"@1024?/@1024?/@1024?/")}},
      {{String(U"TB")}, {internal_code(U"@1024?/@1024?/@1024?/@1024?/")}}};
  if (const auto own = state_.variables.find(key); own != state_.variables.end()) return &own->second;
  const auto preset = prelude.find(key);
  return state_.has_prelude && preset != prelude.end() ? &preset->second : nullptr;
}

Value Machine::variable(const Value& key) const {
  need_order(key);
  if (!state_.side.empty() && state_.side.back().is<Map>()) {
    if (const Value* own = find_in(state_.side.back().as<Map>(), key)) return *own;
  }
  const Value* found = find_variable(key);
  return found != nullptr ? *found : Value{Nil{}};
}

void Machine::spend_fuel(std::uint64_t units) {
  if (units > fuel_ - used_) throw Stop{Status::out_of_fuel, ""};
  used_ += units;
}

void Machine::need_bytes(double bytes) const {
  if (static_cast<double>(memory_ + *lazy_bytes_) + bytes > static_cast<double>(memory_limit_))
    throw Stop{Status::limit, limit_cause::kMemory};
}

void Machine::need_int_bits(double bits) const {
  // GMP itself aborts on an Int of 2^31 limbs.
  if (bits / 8 * 64 > static_cast<double>(memory_limit_) || bits > 0x1p34)
    throw Stop{Status::limit, limit_cause::kMemory};
}

Machine::Level::Level(Machine& machine) : machine_(machine) {
  if (machine.depth_ == kMaxDepth) throw Stop{Status::limit, "stack"};
  ++machine.depth_;
}

Machine::Level::~Level() { --machine_.depth_; }

void Machine::Holding::add(std::uint64_t bytes) {
  held_ += bytes;
  machine_.memory_ += bytes;
  machine_.need_bytes(0);
}

}  // namespace burdiff::burlesque::tree
