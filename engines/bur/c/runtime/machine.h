/* The machine on which an emitted program runs. This part includes no header, so libtcc reads no file. */
#ifndef BUR_MACHINE_H
#define BUR_MACHINE_H

/* These say how each kind of function is linked. runtime.cpp defines them otherwise where the run-time is
   part of a program's text. A BUR_HOSTED function gains nothing from inlining, so loaded code calls burdiff's
   copy. */
#ifndef BUR_API
#define BUR_API
#define BUR_HOT
#define BUR_HOSTED
#define BUR_SHORTCUT static
#define BUR_FALLBACK static
#define BUR_SUMMARY static
#endif
#define BUR_WITHIN static inline __attribute__((always_inline))
#define BUR_RARELY(condition) __builtin_expect(!!(condition), 0)
#define BUR_LOCAL __attribute__((unused)) bur_int

typedef long long bur_int;
typedef unsigned long long bur_u64;

/* Two types, so that a compiler knows that a push never changes a variable. */
typedef struct bur_cell {
  double value;
} bur_cell;
typedef struct bur_variable {
  double value;
} bur_variable;

typedef struct bur_stack {
  bur_cell* top; /* one past the topmost value */
  bur_cell* base;
  bur_cell* end;
} bur_stack;

typedef enum bur_end {
  BUR_HALTED,
  BUR_STACK_UNDERFLOW,
  BUR_MATH_UNDERFLOW,
  BUR_BAD_CHARACTER,
  BUR_OUT_OF_FUEL,
  BUR_MEMORY_LIMIT,
  BUR_OUTPUT_LIMIT,
  BUR_DEBT_DUE /* never the end of a run */
} bur_end;

/* 64 * drawn - left coins have been taken. The next ones are the low `left` bits of `word`; left < 64. */
typedef struct bur_coins {
  bur_u64 word;
  unsigned left;
  bur_u64 drawn;
  bur_u64 seed;
} bur_coins;

/* See credit.c. */
typedef struct bur_credit {
  int allowed;
  int owes;
  int doubts;       /* a NaN may stand for a value that depends on the coins owed */
  int stale;        /* a summary has left out a store that nothing reads */
  double threshold; /* no borrowing before so many coins */
  bur_u64 writes;   /* how many prints this attempt has made */
  bur_u64 shown;    /* how many have reached the console, in any attempt */
} bur_credit;

typedef struct bur_machine {
  bur_stack main;
  bur_stack math;
  bur_variable* var;
  bur_u64 variables;
  bur_u64 fuel;
  bur_coins coins;
  bur_credit credit;
  /* The trail says, in a few bits a level, to which of its call sites each self-call returns. */
  bur_u64* trail;
  bur_u64 trail_bits;
  bur_u64 trail_words;
  struct bur_automaton* automaton;
  bur_u64 untabled_steps;
  bur_u64 memory_left;
  int (*write)(void* console, const char* bytes, bur_u64 count);
  void* console;
  void (*entry)(struct bur_machine* m);
  void* escape;
  bur_end end;
  unsigned line;
  unsigned column;
} bur_machine;

/* Runs m->entry. The caller zeroes the machine and sets fuel, coins.seed, memory_left, write and console.
   It may set credit.allowed, if the fuel has no end and it wants no counts. */
BUR_HOSTED void bur_run(bur_machine* m, bur_u64 variables, bur_u64 native_stack_bytes);
BUR_HOSTED void bur_release(bur_machine* m);
BUR_HOSTED __attribute__((noreturn)) void bur_stop(bur_machine* m, bur_end end, unsigned line,
                                                   unsigned column);
BUR_HOSTED void* bur_grow(bur_machine* m, void* items, bur_u64* capacity, bur_u64 needed);
BUR_HOSTED void bur_grow_stack(bur_machine* m, bur_stack* stack, long count);

BUR_API void bur_push(bur_machine* m, bur_stack* stack, double value);
BUR_API double bur_pop(bur_machine* m, bur_stack* stack, unsigned line, unsigned column);
BUR_API void bur_need(bur_machine* m, bur_stack* stack, long depth, unsigned line, unsigned column);
BUR_API void bur_reserve(bur_machine* m, bur_stack* stack, long count);
BUR_API void bur_need_fuel(bur_machine* m, bur_u64 calls);
BUR_API void bur_spend(bur_machine* m, bur_u64 calls);
BUR_API double bur_divide(bur_machine* m, double b, double a);
BUR_API double bur_divide_reversed(bur_machine* m, double b, double a);
BUR_HOSTED void bur_print_number(bur_machine* m, double value, int line_feed);
BUR_HOSTED void bur_print_byte(bur_machine* m, double value, int line_feed, unsigned line, unsigned column);
BUR_API void bur_mark(bur_machine* m, bur_u64 site, unsigned bits);
BUR_API unsigned bur_unmark(bur_machine* m, unsigned bits);

/* Whole instructions, for code that keeps no values in locals. */
BUR_API void bur_literal(bur_machine* m, double value);
BUR_API void bur_load(bur_machine* m, unsigned variable);
BUR_API void bur_store(bur_machine* m, unsigned variable, bur_u64 position);
BUR_API void bur_fetch(bur_machine* m, bur_u64 position);
BUR_API void bur_quotient(bur_machine* m, int reversed, bur_u64 position);
BUR_API void bur_print(bur_machine* m, int style, bur_u64 position);
BUR_API void bur_set(bur_machine* m, unsigned variable, double value);
BUR_API void bur_show(bur_machine* m, unsigned variable, int line_feed);
BUR_API int bur_compare(bur_machine* m, int comparison, bur_u64 position);

BUR_HOT bur_u64 bur_coin_word(bur_u64 seed, bur_u64 number);
BUR_HOT unsigned bur_take_coin(bur_coins* coins);
BUR_HOT double bur_divide_ahead(double b, double a, double high, double low);
BUR_HOT int bur_can_step(double value);
BUR_HOT double bur_choose(int condition, double yes, double no);
BUR_HOT bur_u64 bur_wait_for_coin(bur_coins* coins, unsigned want);
BUR_HOT bur_u64 bur_exact_levels(bur_u64 most, double value, int stride, int low, int high);
BUR_HOT bur_u64 bur_levels_below(bur_u64 most, double a, int a_stride, double b, int b_stride, int strict);
BUR_HOT void bur_take_steps(bur_machine* m, bur_u64 steps, bur_u64 pattern, unsigned length,
                            bur_u64 down_cost, bur_u64 up_cost, int features);
BUR_HOSTED void bur_scan_best(bur_coins* coins, bur_u64 steps, unsigned want, int alternate, int features);
BUR_HOSTED void bur_follow_pattern(bur_machine* m, bur_u64 steps, bur_u64 pattern, unsigned length);
BUR_HOSTED bur_u64 bur_count_ones(bur_u64 seed, bur_u64 first, bur_u64 last);

BUR_HOT double bur_known(bur_machine* m, double value);
BUR_HOT bur_u64 bur_retry(bur_machine* m, unsigned want, bur_u64 calls, bur_u64 calls_per_wrong_coin);
BUR_HOT double bur_unless_owed(bur_machine* m, double value);
BUR_HOT bur_u64 bur_pay_levels(bur_machine* m, bur_u64 levels, bur_u64 calls, bur_u64 steps, bur_u64 pattern,
                               unsigned length, bur_u64 down_cost, bur_u64 up_cost, int features);
BUR_HOT int bur_may_owe(bur_machine* m);
BUR_HOT void bur_owe(bur_machine* m, int drops_variables);
BUR_HOT int bur_is_due(bur_u64* level);

BUR_HOT int bur_whole(double value, bur_int* whole);
BUR_HOT int bur_times(bur_int a, bur_int b, bur_int* product);
BUR_HOT bur_int bur_floor(bur_int a, bur_int b);
BUR_HOT bur_int bur_modulo(bur_int a, bur_int b);
BUR_HOT int bur_binomial(bur_int n, int count, bur_int* ways);

/* Writes at most 25 characters, and returns how many. */
BUR_HOSTED int bur_format_number(double value, char* text);

#endif
