#pragma once

#include "engines/burlesque/tree/machine.h"

namespace burdiff::burlesque::tree {

/// A built-in's arguments, which it may use up. `b` was on top; a built-in of one argument has only `a`.
struct Call {
  Machine& machine;
  Value& a;
  Value& b;
};

struct Signature {
  std::vector<std::string> types;
  Value (*action)(Call) = nullptr;
  /// If it is not empty, this code runs instead.
  std::u32string definition;

  [[nodiscard]] bool fits(const std::vector<Value>& stack) const;
};

/// Null if there is no such built-in.
const std::vector<Signature>* signatures_of(Name name);

}  // namespace burdiff::burlesque::tree
