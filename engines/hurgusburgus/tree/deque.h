// Deques nest without bound, so nothing here recurses over them.
#pragma once

#include <deque>
#include <functional>
#include <variant>

#include "engines/hurgusburgus/syntax/ast.h"

namespace burdiff::hurgusburgus::tree {

struct Deque;
struct Runner;
using SharedCode = std::shared_ptr<const Code>;
using Value = std::variant<std::uint8_t, SharedCode, std::unique_ptr<Deque>>;

struct Deque {
  Deque() = default;
  Deque(const Deque&) = delete;
  Deque& operator=(const Deque&) = delete;
  ~Deque();

  void inject(Value value);
  [[nodiscard]] bool holds_only_bytes() const;

  std::deque<Value> values;
  Deque* holder = nullptr;
  Runner* runner = nullptr;
};

/// Null unless the value is a deque.
Deque* as_deque(const Value& value);

/// Visits a value and all that it holds, at every depth.
void for_each_within(const Value& value, const std::function<void(const Value&)>& visit);

/// Copies the value and all that it holds. The copied deques have no programs.
Value deep_copy(const Value& value);

std::string canonical_text(const Code& code);

/// Like [1,{o},[2]]. `label` gives what stands before each deque.
std::string describe(const Deque& deque, const std::function<std::string(const Deque&)>& label);

}  // namespace burdiff::hurgusburgus::tree
