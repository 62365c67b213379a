/* The instructions: stacks, fuel, coins and the trail. A compiler may inline all of this into a program. */
#include "machine.h"

BUR_API void bur_reserve(bur_machine* m, bur_stack* stack, long count) {
  if (BUR_RARELY(stack->end - stack->top < count)) bur_grow_stack(m, stack, count);
}

BUR_API void bur_need(bur_machine* m, bur_stack* stack, long depth, unsigned line, unsigned column) {
  if (BUR_RARELY(stack->top - stack->base < depth)) {
    bur_stop(m, stack == &m->main ? BUR_STACK_UNDERFLOW : BUR_MATH_UNDERFLOW, line, column);
  }
}

BUR_API void bur_push(bur_machine* m, bur_stack* stack, double value) {
  bur_reserve(m, stack, 1);
  (stack->top++)->value = value;
}

BUR_API double bur_pop(bur_machine* m, bur_stack* stack, unsigned line, unsigned column) {
  bur_need(m, stack, 1, line, column);
  return (--stack->top)->value;
}

BUR_API void bur_need_fuel(bur_machine* m, bur_u64 calls) {
  if (BUR_RARELY(m->fuel < calls)) bur_stop(m, BUR_OUT_OF_FUEL, 0, 0);
}

BUR_API void bur_spend(bur_machine* m, bur_u64 calls) {
  bur_need_fuel(m, calls);
  m->fuel -= calls;
}

/* Word `number` of SplitMix64, counting from 1. */
BUR_HOT bur_u64 bur_coin_word(bur_u64 seed, bur_u64 number) {
  bur_u64 z = seed + number * 0x9E3779B97F4A7C15ULL;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9ULL;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EBULL;
  return z ^ (z >> 31);
}

/* 1 for +1, 0 for -1. */
BUR_HOT unsigned bur_take_coin(bur_coins* coins) {
  if (BUR_RARELY(coins->left == 0)) {
    coins->word = bur_coin_word(coins->seed, ++coins->drawn);
    coins->left = 64;
  }
  const unsigned bit = coins->word & 1;
  coins->word >>= 1;
  --coins->left;
  return bit;
}

/* Passes on a value that is about to be printed or compared, unless it depends on coins that are owed. */
BUR_HOT double bur_known(bur_machine* m, double value) {
  if (BUR_RARELY(value != value) && m->credit.doubts) bur_stop(m, BUR_DEBT_DUE, 0, 0);
  return value;
}

BUR_API double bur_divide(bur_machine* m, double b, double a) {
  if (a == 0 && m->credit.owes) bur_stop(m, BUR_DEBT_DUE, 0, 0);
  return a == 0 ? b + (2 * (int)bur_take_coin(&m->coins) - 1) : b / a;
}

BUR_API double bur_divide_reversed(bur_machine* m, double b, double a) {
  return a == 0 ? bur_divide(m, b, a) : bur_divide(m, a, b);
}

/* A position has its line in the high half, and its column in the low. */
static inline double bur_pop_at(bur_machine* m, bur_stack* stack, bur_u64 position) {
  return bur_pop(m, stack, (unsigned)(position >> 32), (unsigned)position);
}

BUR_API void bur_literal(bur_machine* m, double value) { bur_push(m, &m->main, value); }

BUR_API void bur_load(bur_machine* m, unsigned variable) { bur_push(m, &m->main, m->var[variable].value); }

BUR_API void bur_store(bur_machine* m, unsigned variable, bur_u64 position) {
  m->var[variable].value = bur_pop_at(m, &m->main, position);
}

BUR_API void bur_fetch(bur_machine* m, bur_u64 position) {
  bur_push(m, &m->main, bur_pop_at(m, &m->math, position));
}

BUR_API void bur_quotient(bur_machine* m, int reversed, bur_u64 position) {
  const double a = bur_pop_at(m, &m->main, position);
  const double b = bur_pop_at(m, &m->main, position);
  bur_push(m, &m->math, reversed ? bur_divide_reversed(m, b, a) : bur_divide(m, b, a));
}

/* `comparison` counts through ==, >, <, >= and <=. */
BUR_API int bur_compare(bur_machine* m, int comparison, bur_u64 position) {
  const double a = bur_known(m, bur_pop_at(m, &m->main, position));
  const double b = bur_known(m, bur_pop_at(m, &m->main, position));
  switch (comparison) {
    case 0: return a == b;
    case 1: return a > b;
    case 2: return a < b;
    case 3: return a >= b;
    default: return a <= b;
  }
}

/* `style` is 1 for a line feed, plus 2 for a byte. */
BUR_API void bur_print(bur_machine* m, int style, bur_u64 position) {
  const double value = bur_pop_at(m, &m->main, position);
  if (style & 2) {
    bur_print_byte(m, value, style & 1, (unsigned)(position >> 32), (unsigned)position);
  } else {
    bur_print_number(m, value, style & 1);
  }
}

BUR_API void bur_set(bur_machine* m, unsigned variable, double value) { m->var[variable].value = value; }

BUR_API void bur_show(bur_machine* m, unsigned variable, int line_feed) {
  bur_print_number(m, m->var[variable].value, line_feed);
}

BUR_API void bur_mark(bur_machine* m, bur_u64 site, unsigned bits) {
  const bur_u64 word = m->trail_bits / 64;
  const unsigned used = m->trail_bits % 64;
  if (BUR_RARELY(word + 2 > m->trail_words)) m->trail = bur_grow(m, m->trail, &m->trail_words, word + 2);
  m->trail[word] = used == 0 ? site : (m->trail[word] & ((1ULL << used) - 1)) | site << used;
  if (used + bits > 64) m->trail[word + 1] = site >> (64 - used);
  m->trail_bits += bits;
}

BUR_API unsigned bur_unmark(bur_machine* m, unsigned bits) {
  m->trail_bits -= bits;
  const bur_u64 word = m->trail_bits / 64;
  const unsigned used = m->trail_bits % 64;
  bur_u64 site = m->trail[word] >> used;
  if (used + bits > 64) site |= m->trail[word + 1] << (64 - used);
  return (unsigned)(site & ((1ULL << bits) - 1));
}
