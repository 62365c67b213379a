/* The whole-number arithmetic in which summaries are written. A function that can fail returns 0 if it does.
 */
#include "machine.h"

/* Converts a double that is whole, at most 2^53 in magnitude, and not -0. */
BUR_HOT int bur_whole(double value, bur_int* whole) {
  if (!(__builtin_fabs(value) <= 0x1p53)) return 0;
  *whole = (bur_int)value;
  const double back = (double)*whole;
  return __builtin_memcmp(&back, &value, sizeof value) == 0;
}

/* It fails beyond 2^58, so that two dozen products can be added without overflow. */
BUR_HOT int bur_times(bur_int a, bur_int b, bur_int* product) {
  return !__builtin_mul_overflow(a, b, product) && *product <= 1LL << 58 && *product >= -(1LL << 58);
}

/* The quotient rounded down, and its remainder. The divisor is positive. */
BUR_HOT bur_int bur_floor(bur_int a, bur_int b) {
  if (__builtin_expect(a < 0, 0)) return -1 - (-1 - a) / b;
  return (bur_int)((bur_u64)a / (bur_u64)b);
}

BUR_HOT bur_int bur_modulo(bur_int a, bur_int b) {
  if (__builtin_expect(a < 0, 0)) return b - 1 - (-1 - a) % b;
  return (bur_int)((bur_u64)a % (bur_u64)b);
}

BUR_HOT int bur_binomial(bur_int n, int count, bur_int* ways) {
  *ways = 1;
  for (int i = 0; i < count; ++i) {
    if (n < 0 || __builtin_mul_overflow(*ways, n - i, ways)) return 0;
    *ways /= i + 1;
  }
  return 1;
}
