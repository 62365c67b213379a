/* What makes loops fast: quotients ahead of time, and retry loops and counted loops without running them. */
#include "machine.h"

BUR_WITHIN bur_u64 bur_bits_of(double value) {
  bur_u64 bits;
  __builtin_memcpy(&bits, &value, sizeof bits);
  return bits;
}

BUR_WITHIN double bur_double_of(bur_u64 bits) {
  double value;
  __builtin_memcpy(&value, &bits, sizeof value);
  return value;
}

/* b / a, where high + low is about 1 / a. The guess is ready in half the time and is nearly always right, so
   the processor runs on with it, and is called back when it is not. The empty asm keeps the branch a branch.
 */
BUR_HOT double bur_divide_ahead(double b, double a, double high, double low) {
  const double quotient = b / a;
#ifdef __x86_64__
  if (__builtin_cpu_supports("fma")) {
    double guess = b * low;
    __asm__ volatile("vfmadd231sd %2, %1, %0" : "+x"(guess) : "x"(b), "x"(high));
    bur_u64 error = bur_bits_of(guess) ^ bur_bits_of(quotient);
    __asm__("" : "+r"(error));
    if (__builtin_expect(error == 0, 1)) return guess;
    __asm__ volatile("");
  }
#else
  (void)high;
  (void)low;
#endif
  return quotient;
}

/* Whether value + 1 > value > value - 1. False for NaN. */
BUR_HOT int bur_can_step(double value) { return __builtin_fabs(value) < 0x1p53; }

/* Picks one of two values without a branch, since a coin decides and no predictor can learn it. */
BUR_HOT double bur_choose(int condition, double yes, double no) {
  const bur_u64 mask = condition ? ~0ULL : 0;
  return bur_double_of(bur_bits_of(no) ^ ((bur_bits_of(yes) ^ bur_bits_of(no)) & mask));
}

/* Takes coins up to and including the next that is `want`, and returns how many were not. */
BUR_HOT bur_u64 bur_wait_for_coin(bur_coins* coins, unsigned want) {
  const bur_u64 flip = want ? 0 : ~0ULL;
  bur_u64 word = coins->word;
  unsigned left = coins->left;
  unsigned run = __builtin_ctzll((word ^ flip) | 1ULL << 63);
  bur_u64 earlier = 0;
  if (__builtin_expect(run >= left, 0)) {
    for (earlier = left; (word = bur_coin_word(coins->seed, ++coins->drawn)) == flip;) earlier += 64;
    left = 64;
    run = __builtin_ctzll(word ^ flip);
  }
  coins->word = word >> 1 >> run;
  coins->left = left - run - 1;
  return earlier + run;
}

/* For how many levels, up to `most`, a counter's steps are all exact. Each level moves it by `stride`, and on
   the way takes it `low` below and `high` above where the level found it.

   A whole number steps exactly up to 2^53. Any other is a multiple of its own last place, and so is every
   value that it steps to, which therefore fits as long as it stays within the power of two above it. */
BUR_HOT bur_u64 bur_exact_levels(bur_u64 most, double value, int stride, int low, int high) {
  if (!(__builtin_fabs(value) < 0x1p53)) return 0;
  const double power_below = bur_double_of(bur_bits_of(value) & 0x7FF0000000000000ULL);
  const double limit = bur_choose(value == (double)(long long)value, 0x1p53 - 2, 2 * power_below);
  const double above = limit - (value + high);
  const double below = limit + (value + low);
  if (above <= 0 || below <= 0) return 0;
  if (stride == 0) return most;
  /* One level more than this would fit, which makes up for any rounding here. */
  const double room = stride > 0 ? above : below;
  const bur_u64 levels = (bur_u64)(long long)((room < 0x1p52 ? room : 0x1p52) / __builtin_abs(stride));
  return levels < most ? levels : most;
}

/* For how many levels, up to `most`, a + level * a_stride stays below b + level * b_stride, or, unless
   `strict`, equal to it. Those sums are exact, so the guess can be checked. */
BUR_HOT bur_u64 bur_levels_below(bur_u64 most, double a, int a_stride, double b, int b_stride, int strict) {
  if (most > 1ULL << 52) most = 1ULL << 52;
  if (!(strict ? a < b : a <= b)) return 0;
  if (a_stride <= b_stride) return most;
  const double gap = (b - a) / (a_stride - b_stride);
  long long levels = gap < (double)(long long)most ? (long long)gap + 1 : (long long)most;
  for (; levels > 0; --levels) {
    const double last_a = a + (double)(levels - 1) * a_stride;
    const double last_b = b + (double)(levels - 1) * b_stride;
    if (strict ? last_a < last_b : last_a <= last_b) break;
  }
  return levels;
}

/* Takes the coins of so many steps, whose directions repeat the low `length` bits of `pattern`, and spends
   the fuel of the wrong ones. `steps` is a positive multiple of `length`. */
BUR_HOT void bur_take_steps(bur_machine* m, bur_u64 steps, bur_u64 pattern, unsigned length,
                            bur_u64 down_cost, bur_u64 up_cost, int features) {
  const bur_u64 first = 64 * m->coins.drawn - m->coins.left;
  if (length <= 2) {
    bur_scan_best(&m->coins, steps, pattern & 1, length == 2, features);
  } else {
    bur_follow_pattern(m, steps, pattern, length);
  }
  const bur_u64 last = 64 * m->coins.drawn - m->coins.left;
  const bur_u64 wrong = last - first - steps;
  /* A +1 either ends a step up, or is wrong for a step down. */
  const bur_u64 wrong_down = down_cost == up_cost ? 0
                                                  : bur_count_ones(m->coins.seed, first, last) -
                                                        steps / length * __builtin_popcountll(pattern);
  bur_spend(m, wrong_down * down_cost + (wrong - wrong_down) * up_cost);
}
