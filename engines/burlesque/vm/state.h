// What a run has besides its stack.
#pragma once

#include "engines/burlesque/vm/buffer.h"
#include "engines/burlesque/vm/map.h"

namespace burdiff::burlesque::vm {

struct State {
  explicit State(Budget& budget) : side(budget), variables(budget) {}

  void store(Value key, Value value) {
    if (has_scope()) return Map::put(side.back(), std::move(key), std::move(value));
    variables.put(std::move(key), std::move(value));
  }

  /// Null if it is not set.
  [[nodiscard]] const Value* find(const Value& key) const {
    const Value* const local = has_scope() ? side.back().as<Map>().entries().find(key) : nullptr;
    return local != nullptr ? local : variables.find(key);
  }

  /// A Map on top of the side stack comes before the variables.
  [[nodiscard]] bool has_scope() const { return side.size() > 0 && side.back().is(Tag::map); }

  Buffer<Value> side;
  Entries variables;
};

}  // namespace burdiff::burlesque::vm
