#include "fuzz/bur/values.h"

#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

namespace burdiff::bur {
namespace {

using DoubleLimits = std::numeric_limits<double>;

double power_of_ten(int exponent) {
  const std::string text = "1e" + std::to_string(exponent);
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

double landmark(Random& random) {
  switch (random.below(8)) {
    case 0:
      return random.pick(
          {0.0, DoubleLimits::denorm_min(), DoubleLimits::min(), DoubleLimits::max(), 1e300, 1e-300});
    case 1: return std::ldexp(1.0, random.pick({7, 8, 15, 16, 24, 31, 31, 31, 32, 52, 53, 53, 54, 63, 64}));
    case 2: return std::ldexp(1.0, random.between(-1074, 1023));
    case 3: return power_of_ten(random.pick({-7, -6, -5, 15, 16, 17, 20, 21, 22, 23}));
    case 4: return power_of_ten(random.between(-323, 308));
    case 5: {
      const int digits = random.between(1, 99999);
      return digits * power_of_ten(random.between(-13, 22));
    }
    case 6: return random.pick({0.0, 0.1, 0.5, 0.999, 1.5, 2.5, 127.5, 255.9, 1.0 / 3});
    default: return std::abs(std::bit_cast<double>(random.next() >> (random.one_in(8) ? 12 : 0)));
  }
}

}  // namespace

void write_infinity(Draft& draft, Code& code) {
  const double sign = draft.random.one_in(3) ? -1 : 1;
  code.push(sign * 1e308).push(0.1).divide().fetch();
}

double edge_value(Random& random) {
  double value = landmark(random);
  switch (random.below(8)) {
    case 0: value = std::nextafter(value, 0.0); break;
    case 1: value = std::nextafter(value, DoubleLimits::max()); break;
    case 2: value += random.pick({-2.0, -1.0, -0.5, 0.5, 1.0, 2.0}); break;
    default: break;
  }
  if (!std::isfinite(value)) value = DoubleLimits::max();
  return random.one_in(3) ? -value : value;
}

double any_number(Draft& draft) {
  Random& random = draft.random;
  if (draft.mix.edge_values && random.one_in(2)) return edge_value(random);
  if (draft.mix.fractions && random.one_in(3)) {
    const double numerator = random.between(-50, 50);
    return numerator / random.pick({2, 3, 4, 10});
  }
  return random.one_in(2) ? random.between(-2, 3) : random.between(-20, 130);
}

Comparison any_comparison(Random& random) { return static_cast<Comparison>(random.below(5)); }

void write_flip(Draft& draft, Code& code, Operand value) {
  const bool reversed = draft.mix.reversed_division && draft.random.percent(70);
  const bool zero_first = reversed && draft.random.one_in(2);
  const Operand zero = draft.zero();
  push_operand(code, zero_first ? zero : value);
  push_operand(code, zero_first ? value : zero);
  code.divide(reversed).fetch();
}

void write_value(Draft& draft, Code& code, int height) {
  Random& random = draft.random;
  const int kind = random.between(0, height > 0 ? 9 : 6);
  if (kind < 4) {
    code.push(any_number(draft));
  } else if (kind < 7) {
    code.load(draft.any_variable());
  } else if (draft.mix.portable && !((draft.mix.edge_values || draft.mix.fractions) && random.one_in(2))) {
    const double divisor = random.pick({1, 2, 3, 7, -2});
    const double dividend = divisor * random.between(1, 40);
    const bool reversed = draft.mix.reversed_division && random.one_in(2);
    code.push(reversed ? divisor : dividend).push(reversed ? dividend : divisor).divide(reversed).fetch();
  } else if (draft.mix.edge_values && random.one_in(4)) {
    write_infinity(draft, code);
    if (random.one_in(2)) {
      write_infinity(draft, code);
      code.divide().fetch();
    }
  } else if (kind == 7 && draft.mix.coins && !draft.mix.portable) {
    write_flip(draft, code, random.one_in(2) ? Operand(Push{any_number(draft)}) : Load{draft.any_variable()});
  } else {
    write_value(draft, code, height - 1);
    write_value(draft, code, height - 1);
    code.divide(draft.mix.reversed_division && random.one_in(2)).fetch();
  }
}

}  // namespace burdiff::bur
