// Ints as GMP sees them.
#pragma once

#include "engines/burlesque/vm/integer.h"

namespace burdiff::burlesque::vm::integer {

static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == sizeof(std::int64_t));

/// Any Int as GMP reads it, without allocating.
class Wide {
 public:
  explicit Wide(const Value& value) {
    if (value.is(Tag::big)) {
      number_ = value.as<Big>().number;
      return;
    }
    const auto bits = static_cast<mp_limb_t>(value.small());
    limb_ = value.small() < 0 ? 0 - bits : bits;
    number_ = mpz_roinit_n(borrowed_, &limb_, sign(value));
  }
  Wide(const Wide&) = delete;
  Wide& operator=(const Wide&) = delete;

  [[nodiscard]] mpz_srcptr get() const { return number_; }

 private:
  mp_limb_t limb_ = 0;
  mpz_t borrowed_{};
  mpz_srcptr number_;
};

/// A number to work with, outside the budget.
class Scratch {
 public:
  explicit Scratch(unsigned long start = 0) { mpz_init_set_ui(number_, start); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { mpz_clear(number_); }

  operator mpz_ptr() { return number_; }
  mpz_ptr operator->() { return number_; }

 private:
  mpz_t number_;
};

/// One Int may take a 64th of the memory limit.
void require_bits(const Budget& budget, double bits);

/// Accounts for a Big that has just been computed, or makes it small.
void settle(Value& value);

template <typename Fill>
Value compute(Budget& budget, Fill fill) {
  Value result = Value::make<Big>(Tag::big, budget);
  fill(result.as<Big>().number);
  settle(result);
  return result;
}

void apply_wide(Budget& budget, Value& a, const Value& b, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr));

/// Of the absolute value, in base 2.
double logarithm(const Value& a);

}  // namespace burdiff::burlesque::vm::integer
