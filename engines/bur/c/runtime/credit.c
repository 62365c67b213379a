/* Coins on credit.

   A run that may borrow stops taking coins at its first counted loop or summary. From then on a value that
   depends on them is NaN. If it needs a coin, or looks at such a value, it starts again without repeating its
   output, and takes many times as many coins before it borrows again. */
#include "machine.h"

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

/* Passes on a value that depends on how many wrong coins there were, or gives NaN if they are owed. */
BUR_HOT double bur_unless_owed(bur_machine* m, double value) {
  if (!m->credit.owes) return value;
  m->credit.doubts = 1;
  return __builtin_nan("");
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

/* Whether a summary may be used now. */
BUR_HOT int bur_may_owe(bur_machine* m) {
  return m->credit.owes ||
         (m->credit.allowed && (double)(64 * m->coins.drawn - m->coins.left) >= m->credit.threshold);
}

/* Called when a summary's guards have held, and it is about to change the machine. */
BUR_HOT void bur_owe(bur_machine* m, int drops_variables) {
  bur_borrow(m, 0);
  m->credit.stale |= drops_variables;
}

/* Counts a level, and tells whether to try a shortcut at it. Trying only at levels 0, 1, 2, 4 and so on keeps
   failures cheap. */
BUR_HOT int bur_is_due(bur_u64* level) {
  const bur_u64 tried = (*level)++;
  return (tried & (tried - 1)) == 0;
}
