/* Coins on credit, and leaps over levels whose counters are polynomials.

   A run that may borrow stops taking coins at its first counted loop. From then on a value that depends on
   them is NaN. If it needs a coin, or looks at such a value, it starts again without repeating its output,
   and takes many times as many coins before it borrows again. */
#include "machine.h"

#include <stddef.h>

/* Whether so many steps need not take their coins. */
static inline int bur_borrow(bur_machine* m, double steps) {
  if (m->credit.owes || !m->credit.allowed) return m->credit.owes;
  const double reached = (double)(64 * m->coins.drawn - m->coins.left) + steps;
  if (reached < m->credit.threshold) return 0;
  m->credit.threshold = 32 * reached + 256;
  return m->credit.owes = 1;
}

/* Pays for a whole call of a retry loop, and returns how many wrong coins it met. */
BUR_HOT bur_u64 bur_retry(bur_machine* m, unsigned want, bur_u64 calls, bur_u64 calls_per_wrong_coin) {
  if (m->credit.owes) return 0;
  const bur_u64 wrong = bur_wait_for_coin(&m->coins, want);
  bur_spend(m, calls + calls_per_wrong_coin * wrong);
  return wrong;
}

BUR_HOT double bur_in_doubt(void) { return __builtin_nan(""); }

/* For a value that depends on how many wrong coins there were. */
BUR_HOT double bur_unless_owed(bur_machine* m, double value) {
  if (!m->credit.owes) return value;
  m->credit.doubts = 1;
  return bur_in_doubt();
}

/* Pays for up to `levels` levels of a counted loop, and returns for how many. */
BUR_HOT bur_u64 bur_pay_levels(bur_machine* m, bur_u64 levels, bur_u64 calls, bur_u64 steps, bur_u64 pattern,
                               unsigned length, bur_u64 down_cost, bur_u64 up_cost, int features) {
  const bur_u64 at_once = 1ULL << 32; /* so that no count of calls or steps overflows */
  if (levels == 0 || bur_borrow(m, (double)(long long)levels)) return levels;
  if (levels > at_once) levels = at_once;
  bur_spend(m, levels * calls);
  bur_take_steps(m, levels * steps, pattern, length, down_cost, up_cost, features);
  return levels;
}

/* A whole number: nearly always, how many of 0, 1, ... are below `gap`, or, unless `strict`, equal to it. */
BUR_HOT double bur_guess_levels(double gap, int strict) {
  const double rounder = 0x1.8p52;
  return gap + (strict ? 0.5 - 0x1p-20 : 0.5 + 0x1p-20) + rounder - rounder;
}

/* Whether steps from `value` are exact between `low` and `high`. A fraction loses nothing as it shrinks. */
BUR_HOT int bur_steps_exactly(double value, double low, double high) {
  const double size = __builtin_fabs(value);
  if (!(size < 0x1p51)) return 0;
  if (__builtin_expect(-low <= size && high <= size, 1)) return 1;
  return value == (double)(long long)value && low > -0x1p51 && high < 0x1p51;
}

/* A leap is these numbers; an area and an index for each counter; a polynomial for each counter's next value;
   and the guards, which are polynomials that must not be negative. A polynomial is its count of terms, and
   for each its coefficient, its count of factors, and their counters. A size of zero ends a list of leaps. */
enum {
  BUR_SIZE,
  BUR_MAIN_DEPTH,
  BUR_MATH_DEPTH,
  BUR_COUNTERS,
  BUR_GUARDS,
  BUR_DEGREE,
  BUR_CALLS,
  BUR_STEPS, /* zero if its coins can only be owed */
  BUR_PATTERN,
  BUR_PATTERN_LENGTH,
  BUR_DOWN_COST,
  BUR_UP_COST,
  BUR_HEAD
};
enum { BUR_MOST_COUNTERS = 16, BUR_MOST_POINTS = 5 };

static inline double* bur_counter(bur_machine* m, const long long* leap, long long counter) {
  const long long area = leap[BUR_HEAD + 2 * counter];
  const long long index = leap[BUR_HEAD + 2 * counter + 1];
  return area == 2 ? &m->var[index].value : &(area == 0 ? m->main : m->math).top[-1 - index].value;
}

/* Returns the end of the polynomial, or null if its value is so large that differences might overflow. */
static inline const long long* bur_evaluate(const long long* code, const long long* counters,
                                            long long* sum) {
  *sum = 0;
  for (long long terms = *code++; terms > 0; --terms) {
    long long product = *code++;
    for (long long factors = *code++; factors > 0; --factors) {
      if (__builtin_mul_overflow(product, counters[*code++], &product)) return NULL;
    }
    if (__builtin_add_overflow(*sum, product, sum)) return NULL;
  }
  return *sum > -(1LL << 58) && *sum < 1LL << 58 ? code : NULL;
}

/* Turns values at 0, 1, ... into forward differences, so that the value at k is the sum of d[j] C(k, j). */
static inline void bur_differences(long long* d, int degree) {
  for (int order = 1; order <= degree; ++order) {
    for (int j = degree; j >= order; --j) d[j] -= d[j - 1];
  }
}

/* That sum, or, if `falling`, the sum without its rising terms. Returns 0 on overflow. */
static inline int bur_extrapolate(const long long* d, int degree, long long k, int falling, long long* sum) {
  while (degree > 0 && (d[degree] == 0 || (falling && d[degree] > 0))) --degree;
  long long choices = 1;
  *sum = d[0];
  for (int j = 1; j <= degree; ++j) {
    long long term = 0;
    if (__builtin_mul_overflow(choices, k - j + 1, &choices)) return 0;
    choices /= j;
    if (falling && d[j] > 0) continue;
    if (__builtin_mul_overflow(choices, d[j], &term) || __builtin_add_overflow(*sum, term, sum)) return 0;
  }
  return 1;
}

/* A level, up to `most`, until which the polynomial is surely not negative. Without its rising terms it only
   falls, so bisection finds one. That may be early, and then the next leap goes on from there. */
static inline long long bur_last_level(const long long* d, int degree, long long most) {
  long long value = 0;
  if (d[0] < 0) return 0;
  if (bur_extrapolate(d, degree, most, 1, &value) && value >= 0) return most;
  if (d[1] < 0 && d[0] / -d[1] < most) most = d[0] / -d[1];
  long long low = 0;
  for (long long k = most; low < most; k = most - (most - low) / 2) {
    if (bur_extrapolate(d, degree, k, 1, &value) && value >= 0) {
      low = k;
    } else {
      most = k - 1;
    }
  }
  return low;
}

/* Reads the counters, and works out their next values. Returns the guards, or null. */
static inline const long long* bur_look_ahead(bur_machine* m, const long long* leap,
                                              long long (*points)[BUR_MOST_COUNTERS]) {
  if (m->main.top - m->main.base < leap[BUR_MAIN_DEPTH] || m->math.top - m->math.base < leap[BUR_MATH_DEPTH])
    return NULL;
  for (long long i = 0; i < leap[BUR_COUNTERS]; ++i) {
    const double value = *bur_counter(m, leap, i);
    if (!(__builtin_fabs(value) <= 0x1p53) || value != (double)(long long)value) return NULL;
    points[0][i] = (long long)value;
  }
  const long long* code = NULL;
  for (int k = 0; k < leap[BUR_DEGREE]; ++k) {
    code = leap + BUR_HEAD + 2 * leap[BUR_COUNTERS];
    for (long long i = 0; i < leap[BUR_COUNTERS]; ++i) {
      code = bur_evaluate(code, points[k], &points[k + 1][i]);
      if (!code) return NULL;
    }
  }
  return code;
}

/* Only the counters move. The level that follows goes the same way, and so sets all else right. */
static inline bur_u64 bur_try_leap(bur_machine* m, const long long* leap, long long levels, int features) {
  const int degree = (int)leap[BUR_DEGREE];
  long long points[BUR_MOST_POINTS][BUR_MOST_COUNTERS];
  long long d[BUR_MOST_POINTS] = {0};
  const long long* guard = bur_look_ahead(m, leap, points);
  if (!guard) return 0;
  for (long long i = 0; i < leap[BUR_GUARDS] && levels > 0; ++i) {
    const long long* code = guard;
    for (int k = 0; k <= degree; ++k) {
      guard = bur_evaluate(code, points[k], &d[k]);
      if (!guard) return 0;
    }
    bur_differences(d, degree);
    levels = bur_last_level(d, degree, levels);
  }
  if (levels == 0) return 0;
  if (leap[BUR_STEPS] != 0 && !bur_borrow(m, (double)levels) && levels > 1LL << 32) levels = 1LL << 32;

  long long values[BUR_MOST_COUNTERS];
  for (long long i = 0; i < leap[BUR_COUNTERS]; ++i) {
    for (int k = 0; k <= degree; ++k) d[k] = points[k][i];
    bur_differences(d, degree);
    if (!bur_extrapolate(d, degree, levels, 0, &values[i])) return 0;
  }
  if (leap[BUR_STEPS] != 0) {
    bur_pay_levels(m, levels, leap[BUR_CALLS], leap[BUR_STEPS], leap[BUR_PATTERN],
                   (unsigned)leap[BUR_PATTERN_LENGTH], leap[BUR_DOWN_COST], leap[BUR_UP_COST], features);
  } else if (!bur_borrow(m, (double)levels)) {
    return 0;
  }
  for (long long i = 0; i < leap[BUR_COUNTERS]; ++i) {
    if (values[i] != points[0][i]) *bur_counter(m, leap, i) = (double)values[i];
  }
  return levels;
}

/* Skips up to `most` levels by the first leap that fits, and returns how many. `*level` counts the levels
   since the last long leap: trying only at powers of two keeps failures cheap. */
BUR_APART bur_u64 bur_leap(bur_machine* m, const long long* leaps, bur_u64 most, bur_u64* level,
                           int features) {
  const bur_u64 tried = (*level)++;
  if ((tried & (tried - 1)) != 0) return 0;
  if (most > 1ULL << 54) most = 1ULL << 54;
  for (; leaps[BUR_SIZE] != 0; leaps += leaps[BUR_SIZE]) {
    if (leaps[BUR_STEPS] == 0 && !m->credit.allowed) continue;
    const bur_u64 levels = bur_try_leap(m, leaps, (long long)most, features);
    if (levels > 16) *level = 0;
    if (levels > 0) return levels;
  }
  return 0;
}
