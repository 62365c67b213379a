// Blocks and Strings that count in equal steps, or repeat a cycle.
#pragma once

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

class Endless : public Object {
 public:
  Endless(Budget& budget, Value start, Value pattern);

  static Value counting(Budget& budget, Value start, Value step);
  /// Traps if the cycle is empty.
  static Value cycling(Budget& budget, Value cycle);

  /// The index is an Int, and not negative.
  [[nodiscard]] Value at(const Value& index) const;
  /// All but the first so many.
  [[nodiscard]] Value after(const Value& count) const;

 private:
  /// What `start_` is so many elements on.
  [[nodiscard]] Value advanced(const Value& count) const;

  Lease lease_;
  /// The first Int and the step, or an index and the cycle.
  Value start_;
  Value pattern_;
};

}  // namespace burdiff::burlesque::vm
