/* Finds where a long stretch of steps ends in the sequence of coins, without taking them one by one. */
#include "machine.h"

#include <stdlib.h>

/* Steps that all go one way end at the coins that go that way. Steps that alternate end wherever a coin
   differs from the one before. `flip` is all ones to wait for -1, or for the coin before `word`, if that was
   +1. */
BUR_WITHIN bur_u64 bur_step_ends(bur_u64 word, bur_u64 flip, int alternate) {
  return alternate ? word ^ (word << 1 | (flip & 1)) : word ^ flip;
}

typedef enum bur_tier { BUR_PORTABLE, BUR_SCALAR, BUR_VECTOR } bur_tier;

/* The position of the `count`th bit that is set. */
BUR_WITHIN unsigned bur_select(bur_u64 bits, bur_u64 count, bur_tier tier) {
#ifdef __x86_64__
  if (tier != BUR_PORTABLE) {
    __asm__("pdep %1, %2, %0" : "=r"(bits) : "r"(bits), "r"(1ULL << (count - 1)));
    return __builtin_ctzll(bits);
  }
#else
  (void)tier;
#endif
  while (--count > 0) bits &= bits - 1;
  return __builtin_ctzll(bits);
}

/* SplitMix64 is a function of a counter, so the words of a block are independent and the loops vectorise. */
enum { BUR_BLOCK = 32 };
BUR_WITHIN bur_u64 bur_count_block(bur_coins* coins, bur_u64* flip, int alternate) {
  bur_u64 words[BUR_BLOCK + 1];
  bur_u64 count = 0;
  const bur_u64 seed = coins->seed;
  const bur_u64 first = coins->drawn + 1;
  const bur_u64 same = *flip;
  words[0] = same << 63;
  for (bur_u64 i = 0; i < BUR_BLOCK; ++i) words[i + 1] = bur_coin_word(seed, first + i);
  for (bur_u64 i = 0; i < BUR_BLOCK; ++i) {
    count += __builtin_popcountll(bur_step_ends(words[i + 1], alternate ? words[i] >> 63 : same, alternate));
  }
  coins->drawn += BUR_BLOCK;
  if (alternate) *flip = words[BUR_BLOCK] >> 63;
  return count;
}

BUR_WITHIN void bur_scan(bur_coins* coins, bur_u64 steps, unsigned want, int alternate, bur_tier tier) {
  bur_u64 flip = want ? 0 : ~0ULL;
  bur_u64 word = coins->word;
  unsigned left = coins->left;
  bur_u64 ends = bur_step_ends(word, flip, alternate) & ((1ULL << left) - 1);
  for (bur_u64 count; (count = __builtin_popcountll(ends)) < steps;
       ends = bur_step_ends(word, flip, alternate)) {
    steps -= count;
    if (alternate) flip ^= count;
    while (tier == BUR_VECTOR && steps > 64ULL * BUR_BLOCK) {
      steps -= bur_count_block(coins, &flip, alternate);
    }
    word = bur_coin_word(coins->seed, ++coins->drawn);
    left = 64;
  }
  const unsigned last = bur_select(ends, steps, tier);
  coins->word = word >> 1 >> last;
  coins->left = left - last - 1;
}

#define BUR_SCANNER(name, tier)                                                                \
  void name(bur_coins* coins, bur_u64 steps, unsigned want, int alternate) {                   \
    alternate ? bur_scan(coins, steps, want, 1, tier) : bur_scan(coins, steps, want, 0, tier); \
  }

static inline BUR_SCANNER(bur_scan_portable, BUR_PORTABLE);
#ifdef __x86_64__
static inline __attribute__((target("popcnt,bmi,bmi2"))) BUR_SCANNER(bur_scan_scalar, BUR_SCALAR);
static inline __attribute__((target("popcnt,bmi,bmi2,avx512f,avx512dq,avx512vl,avx512vpopcntdq")))
BUR_SCANNER(bur_scan_vector, BUR_VECTOR);
#endif

BUR_HOSTED void bur_scan_best(bur_coins* coins, bur_u64 steps, unsigned want, int alternate, int features) {
#ifdef __x86_64__
  if (features && __builtin_cpu_supports("bmi2")) {
    const int vector = steps > 64ULL * BUR_BLOCK && __builtin_cpu_supports("avx512vpopcntdq") &&
                       __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    (vector ? bur_scan_vector : bur_scan_scalar)(coins, steps, want, alternate);
    return;
  }
#else
  (void)features;
#endif
  bur_scan_portable(coins, steps, want, alternate);
}

/* Any other pattern is an automaton that reads a byte of coins at a time. Its state is its place in the
   pattern, times 6: each table entry holds a 6-bit field for every state, so a move costs one shift. */
enum { BUR_LONGEST_TABLED = 10 };
struct bur_automaton {
  bur_u64 pattern;
  unsigned length;
  bur_u64 next[256];
  bur_u64 ended[256];
};

static inline void bur_build_automaton(struct bur_automaton* automaton, bur_u64 pattern, unsigned length) {
  automaton->pattern = pattern;
  automaton->length = length;
  for (unsigned byte = 0; byte < 256; ++byte) {
    automaton->next[byte] = automaton->ended[byte] = 0;
    for (unsigned start = 0; start < length; ++start) {
      bur_u64 at = start;
      bur_u64 ended = 0;
      for (unsigned bit = 0; bit < 8; ++bit) {
        const bur_u64 hit = ~(byte >> bit ^ pattern >> at) & 1;
        ended += hit;
        at = at + hit == length ? 0 : at + hit;
      }
      automaton->next[byte] |= 6 * at << 6 * start;
      automaton->ended[byte] |= ended << 6 * start;
    }
  }
}

/* The automaton for a pattern, or null where it would not pay to build one. */
static inline const struct bur_automaton* bur_automaton_for(bur_machine* m, bur_u64 steps, bur_u64 pattern,
                                                            unsigned length) {
  if (m->automaton && m->automaton->pattern == pattern && m->automaton->length == length) return m->automaton;
  if (length > BUR_LONGEST_TABLED || (m->untabled_steps += steps) < 1024ULL * length) return NULL;
  m->untabled_steps = 0;
  if (!m->automaton) m->automaton = malloc(sizeof *m->automaton);
  if (m->automaton) bur_build_automaton(m->automaton, pattern, length);
  return m->automaton;
}

BUR_HOSTED void bur_follow_pattern(bur_machine* m, bur_u64 steps, bur_u64 pattern, unsigned length) {
  const struct bur_automaton* automaton = steps > 128 ? bur_automaton_for(m, steps, pattern, length) : NULL;
  bur_coins coins = m->coins;
  unsigned at = 0;
  if (automaton) {
    while (coins.left > 0) {
      const unsigned hit = ~(bur_take_coin(&coins) ^ pattern >> at) & 1;
      steps -= hit;
      at = at + hit == length ? 0 : at + hit;
    }
    bur_u64 state = 6ULL * at;
    while (steps > 64) {
      const bur_u64 word = bur_coin_word(coins.seed, ++coins.drawn);
#pragma GCC unroll 8
      for (unsigned shift = 0; shift < 64; shift += 8) {
        steps -= automaton->ended[word >> shift & 255] >> (state & 63) & 63;
        state = automaton->next[word >> shift & 255] >> (state & 63);
      }
    }
    at = (state & 63) / 6;
  }
  for (; steps > 0; --steps) {
    bur_wait_for_coin(&coins, pattern >> at & 1);
    at = at + 1 == length ? 0 : at + 1;
  }
  m->coins = coins;
}

/* How many of coins `first` up to `last` are +1. */
BUR_HOSTED bur_u64 bur_count_ones(bur_u64 seed, bur_u64 first, bur_u64 last) {
  bur_u64 ones = 0;
  for (bur_u64 start = first & ~63ULL; start < last; start += 64) {
    bur_u64 word = bur_coin_word(seed, start / 64 + 1);
    if (last - start < 64) word &= (1ULL << (last - start)) - 1;
    ones += __builtin_popcountll(start < first ? word >> (first - start) : word);
  }
  return ones;
}
