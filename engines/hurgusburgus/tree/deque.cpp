#include "engines/hurgusburgus/tree/deque.h"

#include <algorithm>

namespace burdiff::hurgusburgus::tree {

Deque::~Deque() {
  while (!values.empty()) {
    const Value last = std::move(values.back());
    values.pop_back();
    if (Deque* inner = as_deque(last)) {
      std::move(inner->values.begin(), inner->values.end(), std::back_inserter(values));
      inner->values.clear();
    }
  }
}

void Deque::inject(Value value) {
  if (Deque* inner = as_deque(value)) inner->holder = this;
  values.push_back(std::move(value));
}

bool Deque::holds_only_bytes() const {
  return std::all_of(values.begin(), values.end(),
                     [](const Value& value) { return std::holds_alternative<std::uint8_t>(value); });
}

Deque* as_deque(const Value& value) {
  const auto* deque = std::get_if<std::unique_ptr<Deque>>(&value);
  return deque != nullptr ? deque->get() : nullptr;
}

void for_each_within(const Value& value, const std::function<void(const Value&)>& visit) {
  visit(value);
  if (as_deque(value) == nullptr) return;
  for (std::vector<const Deque*> pending{as_deque(value)}; !pending.empty();) {
    const Deque* deque = pending.back();
    pending.pop_back();
    for (const Value& held : deque->values) {
      visit(held);
      if (const Deque* inner = as_deque(held)) pending.push_back(inner);
    }
  }
}

Value deep_copy(const Value& value) {
  std::vector<std::pair<const Deque*, Deque*>> pending;
  const auto begin_copy = [&](const Value& original) -> Value {
    if (const auto* byte = std::get_if<std::uint8_t>(&original)) return *byte;
    if (const auto* code = std::get_if<SharedCode>(&original)) return *code;
    auto copy = std::make_unique<Deque>();
    pending.emplace_back(as_deque(original), copy.get());
    return copy;
  };
  Value result = begin_copy(value);
  while (!pending.empty()) {
    const auto [from, to] = pending.back();
    pending.pop_back();
    for (const Value& held : from->values) to->inject(begin_copy(held));
  }
  return result;
}

std::string canonical_text(const Code& code) {
  std::string text;
  for (const Instruction& instruction : code) {
    text += instruction.symbol;
    if (instruction.symbol == '(') text += std::to_string(instruction.byte) + ")";
    if (instruction.symbol == '{') text += canonical_text(*instruction.code) + "}";
    if (instruction.symbol != '[') continue;
    for (const std::uint8_t byte : instruction.bytes)
      text += (text.back() == '[' ? "" : ",") + std::to_string(byte);
    text += ']';
  }
  return text;
}

std::string describe(const Deque& deque, const std::function<std::string(const Deque&)>& label) {
  std::string text = label(deque) + "[";
  for (std::vector<std::pair<const Deque*, std::size_t>> path{{&deque, 0}}; !path.empty();) {
    auto& [current, index] = path.back();
    if (index == current->values.size()) {
      text += ']';
      path.pop_back();
      continue;
    }
    if (index > 0) text += ',';
    const Value& value = current->values[index++];
    if (const auto* byte = std::get_if<std::uint8_t>(&value)) {
      text += std::to_string(*byte);
    } else if (const auto* code = std::get_if<SharedCode>(&value)) {
      text += "{" + canonical_text(**code) + "}";
    } else {
      text += label(*as_deque(value)) + "[";
      path.emplace_back(as_deque(value), 0);
    }
  }
  return text;
}

}  // namespace burdiff::hurgusburgus::tree
