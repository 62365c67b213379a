// Values under keys: the variables, and Maps.
#pragma once

#include <map>
#include <optional>

#include "engines/burlesque/vm/order.h"

namespace burdiff::burlesque::vm {

/// A sorted table within the budget.
class Entries {
 public:
  explicit Entries(Budget& budget) : lease_(budget, sizeof(Entries)) {}

  [[nodiscard]] Budget& budget() const { return lease_.budget(); }
  [[nodiscard]] auto begin() const { return table_.begin(); }
  [[nodiscard]] auto end() const { return table_.end(); }

  /// Null if there is none.
  [[nodiscard]] const Value* find(const Value& key) const;

  /// Gives the value that it replaces, if any.
  std::optional<Value> put(Value key, Value value);

 private:
  Lease lease_;
  std::map<Value, Value, Less> table_;
};

class Map : public Object {
 public:
  Map(Budget& budget, std::optional<Value> fallback);

  static Value make(Budget& budget, std::optional<Value> fallback = {}) {
    return Value::make<Map>(Tag::map, budget, std::move(fallback));
  }

  /// Copies the Map first if it is shared.
  static void put(Value& map, Value key, Value value);

  [[nodiscard]] const Entries& entries() const { return entries_; }
  /// The default.
  [[nodiscard]] const std::optional<Value>& fallback() const { return fallback_; }

 private:
  void admit(const Value& value);

  Entries entries_;
  std::optional<Value> fallback_;
};

}  // namespace burdiff::burlesque::vm
