// #7! ~$a?   ~$a! #2! `? !v          Variables, every kind of print,
// #1! #2! ` #3! #4! `114 ? ?         and values that wait on either stack.
#include <cmath>

#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace {

void take_or_write_value(Draft& draft, Code& code) {
  if (code.depth <= 0 || draft.random.percent(60)) write_value(draft, code);
}

/// Always one that can be printed: the rest are for write_trap.
double byte_value(Draft& draft) {
  Random& random = draft.random;
  if (!draft.mix.edge_values && !draft.mix.fractions) return random.between(32, 126);
  if (draft.mix.portable) {
    const int letter = random.between(32, 126);
    const double whole = letter + 256.0 * random.pick({0, 1, -1, -2, 300, -70000});
    return whole + std::copysign(random.pick({0.0, 0.5, 0.9}), whole);
  }
  if (random.one_in(3))
    return random.pick({0.0, -0.5, -1.0, 255.9, 256.0, 2147483647.0, 2147483647.5, -2147483647.5});
  return random.between(-1200, 1200) / 4.0;
}

}  // namespace

void write_assignment(Draft& draft, Code& code, double /*calls*/) {
  take_or_write_value(draft, code);
  code.store(draft.common_variable());
}

void write_printing(Draft& draft, Code& code, double /*calls*/) {
  const bool as_byte = draft.random.one_in(4);
  if (as_byte) {
    code.push(byte_value(draft));
  } else {
    take_or_write_value(draft, code);
  }
  code.print({as_byte, draft.random.percent(70)});
}

void write_stack_work(Draft& draft, Code& code, double /*calls*/) {
  Random& random = draft.random;
  for (int left = random.between(1, 4); left > 0; --left) {
    const int kind = random.between(0, 5);
    if (kind < 2 && code.depth >= 2) {
      code.divide(draft.mix.reversed_division && random.one_in(2));
    } else if (kind == 2 && code.math_depth > 0) {
      code.fetch();
    } else if (kind == 3 && code.depth >= 1) {
      // The old value of a variable stays on the stack while the variable changes.
      const std::uint32_t variable = draft.common_variable();
      const std::uint32_t other = draft.common_variable();
      code.store(other).load(variable).load(other).store(variable);
    } else {
      write_value(draft, code, 1);
    }
  }
}

}  // namespace burdiff::bur
