#include "engines/hurgusburgus/tree/machine.h"

#include <algorithm>

#include "engines/hurgusburgus/syntax/parser.h"

namespace burdiff::hurgusburgus::tree {
namespace {

constexpr Stop kEmptyDeque{Status::trapped, "empty-deque"};
constexpr Stop kWrongType{Status::trapped, "wrong-type"};

/// An empty std::deque already holds a block of 512 bytes.
std::uint64_t bytes_of(const Value& value) { return sizeof(Value) + (as_deque(value) != nullptr ? 800 : 0); }

Value& front_of(Deque& deque) {
  if (deque.values.empty()) throw Stop(kEmptyDeque);
  return deque.values.front();
}

Value pop(Deque& deque) {
  Value value = std::move(front_of(deque));
  deque.values.pop_front();
  return value;
}

template <typename Bytes>
Value deque_of(const Bytes& bytes) {
  auto deque = std::make_unique<Deque>();
  for (const auto byte : bytes) deque->inject(static_cast<std::uint8_t>(byte));
  return deque;
}

void end_program_of(Deque& deque) {
  if (deque.runner != nullptr) deque.runner->deque = nullptr;
  deque.runner = nullptr;
}

}  // namespace

Machine::Machine(const SharedCode& code, Console& console, std::uint64_t memory_limit)
    : console_(console), memory_limit_(memory_limit) {
  give(root_, code);
  turn_ = runners_.begin();
}

Runner* Machine::turn() {
  while (!runners_.empty()) {
    if (turn_ == runners_.end()) {
      turn_ = runners_.begin();
      ++round_;
    }
    if (turn_->deque != nullptr) return &*turn_;
    turn_ = runners_.erase(turn_);
  }
  return nullptr;
}

void Machine::step() {
  Runner& runner = *turn_;
  runner.next %= runner.code->size();
  const SharedCode code = runner.code;  // The instruction may replace it.
  execute((*code)[runner.next++], runner);
  ++turn_;
}

void Machine::execute(const Instruction& instruction, Runner& runner) {
  Deque& deque = *runner.deque;
  const auto inject_byte = [&](unsigned byte) { create(deque, static_cast<std::uint8_t>(byte)); };
  switch (instruction.symbol) {
    case '(': return inject_byte(instruction.byte);
    case '{': return create(deque, instruction.code);
    case '[': return create(deque, deque_of(instruction.bytes));
    case '$': return discard(pop(deque));
    case ':': return create(deque, deep_copy(front_of(deque)));
    case 'r': return rotate_some(deque, true);
    case 'l': return rotate_some(deque, false);
    case 'R':
      if (!deque.values.empty()) deque.inject(pop(deque));
      return;
    case 'L':
      if (deque.values.empty()) return;
      deque.values.push_front(Value(std::move(deque.values.back())));
      return deque.values.pop_back();
    case '<': return inject_byte(pop_byte(deque) * 2 % 256);
    case '>': return inject_byte(pop_byte(deque) / 2);
    case '&': return inject_byte(pop_byte(deque) & pop_byte(deque));  // NOLINT(misc-redundant-expression)
    case '|': return inject_byte(pop_byte(deque) | pop_byte(deque));  // NOLINT(misc-redundant-expression)
    case '^': return inject_byte(pop_byte(deque) ^ pop_byte(deque));  // NOLINT(misc-redundant-expression)
    case '?':
      if (pop_byte(deque) == 0) ++runner.next;
      return;
    case ';': return give_code(&deque);
    case '#': return give_text(&deque);
    case 'p': return create(deque, runner.code);
    case 'n': return create(deque, deque_of(canonical_text(*runner.code)));
    case '@': return end_program_of(deque);
    case 'u': return deque.holder != nullptr ? deque.holder->inject(pop(deque)) : discard(pop(deque));
    case 'v': {
      Value value = pop(deque);
      Deque* below = deque.values.empty() ? nullptr : as_deque(deque.values.front());
      return below != nullptr ? below->inject(std::move(value)) : discard(value);
    }
    case 'i': return inject_byte(console_.read().value_or(0));
    case 'o': {
      const char character = static_cast<char>(pop_byte(deque) % 128);
      if (!console_.write({&character, 1})) throw Stop{Status::limit, "output"};
      return;
    }
    default: return;
  }
}

void Machine::charge(std::uint64_t bytes) {
  memory_ += bytes;
  if (memory_ > memory_limit_) throw Stop{Status::limit, "memory"};
}

void Machine::create(Deque& deque, Value value) {
  for_each_within(value, [&](const Value& part) { charge(bytes_of(part)); });
  deque.inject(std::move(value));
}

void Machine::discard(const Value& value) {
  for_each_within(value, [&](const Value& part) {
    memory_ -= bytes_of(part);
    if (Deque* deque = as_deque(part)) end_program_of(*deque);
  });
}

std::uint8_t Machine::pop_byte(Deque& deque) {
  const Value value = pop(deque);
  if (!std::holds_alternative<std::uint8_t>(value)) throw Stop(kWrongType);
  discard(value);
  return std::get<std::uint8_t>(value);
}

void Machine::rotate_some(Deque& deque, bool front_to_back) {
  const std::uint8_t count = pop_byte(deque);
  if (count > deque.values.size()) throw Stop(kEmptyDeque);
  if (count == 0) return;
  const auto first = deque.values.begin();
  std::rotate(first, first + (front_to_back ? 1 : count - 1), first + count);
}

void Machine::give(Deque& deque, SharedCode code) {
  if (code->empty()) return end_program_of(deque);
  if (deque.runner == nullptr) deque.runner = &runners_.emplace_back(Runner{++created_, &deque});
  deque.runner->code = std::move(code);
  deque.runner->next = 0;
}

void Machine::give_code(Deque* deque) {
  while (Deque* inner = as_deque(front_of(*deque))) deque = inner;
  const Value value = pop(*deque);
  if (!std::holds_alternative<SharedCode>(value)) throw Stop(kWrongType);
  discard(value);
  give(*deque, std::get<SharedCode>(value));
}

void Machine::give_text(Deque* deque) {
  for (;;) {
    Deque* inner = as_deque(front_of(*deque));
    if (inner == nullptr) throw Stop(kWrongType);
    if (inner->holds_only_bytes()) break;
    deque = inner;
  }
  const Value value = pop(*deque);
  std::string text;
  for (const Value& byte : as_deque(value)->values) text += static_cast<char>(std::get<std::uint8_t>(byte));
  discard(value);
  give(*deque, code_of(text));
}

SharedCode Machine::code_of(const std::string& text) {
  SharedCode& code = made_code_[text];
  if (code == nullptr) {
    charge((text.size() + 2) * sizeof(Instruction));
    code = parse_at_run_time(text);
  }
  if (code == nullptr) throw Stop{Status::trapped, "bad-code"};
  return code;
}

}  // namespace burdiff::hurgusburgus::tree
