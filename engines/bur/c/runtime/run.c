/* A run as a whole: its start and end, its memory and its output. */
#include "machine.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>

BUR_HOSTED void bur_stop(bur_machine* m, bur_end end, unsigned line, unsigned column) {
  m->end = end;
  m->line = line;
  m->column = column;
  longjmp(*(jmp_buf*)m->escape, 1);
}

/* Makes room for `needed` items of 8 bytes, and for as many again if the limit allows. */
BUR_HOSTED void* bur_grow(bur_machine* m, void* items, bur_u64* capacity, bur_u64 needed) {
  const bur_u64 most = *capacity + m->memory_left / 8;
  const bur_u64 size = 2 * needed + 32 < most ? 2 * needed + 32 : needed + (most - needed) / 2;
  void* grown = needed <= most ? realloc(items, size * 8) : NULL;
  if (!grown) bur_stop(m, BUR_MEMORY_LIMIT, 0, 0);
  m->memory_left -= (size - *capacity) * 8;
  *capacity = size;
  return grown;
}

BUR_HOSTED void bur_grow_stack(bur_machine* m, bur_stack* stack, long count) {
  const long depth = stack->top - stack->base;
  bur_u64 capacity = stack->end - stack->base;
  stack->base = bur_grow(m, stack->base, &capacity, depth + count);
  stack->top = stack->base + depth;
  stack->end = stack->base + capacity;
}

/* `text` has room for the line feed. */
static inline void bur_write(bur_machine* m, char* text, int count, int line_feed) {
  if (m->credit.writes++ < m->credit.shown) return;
  ++m->credit.shown;
  if (line_feed) text[count++] = '\n';
  if (!m->write(m->console, text, count)) bur_stop(m, BUR_OUTPUT_LIMIT, 0, 0);
}

BUR_HOSTED void bur_print_number(bur_machine* m, double value, int line_feed) {
  char text[32];
  bur_write(m, text, bur_format_number(bur_known(m, value), text), line_feed);
}

BUR_HOSTED void bur_print_byte(bur_machine* m, double value, int line_feed, unsigned line, unsigned column) {
  bur_known(m, value);
  if (!(value > -2147483648.0 && value < 2147483648.0)) bur_stop(m, BUR_BAD_CHARACTER, line, column);
  unsigned char text[2] = {(unsigned char)(int)value, 0};
  bur_write(m, (char*)text, 1, line_feed);
}

static void bur_attempt(bur_machine* m) {
  jmp_buf escape;
  m->escape = &escape;
  if (setjmp(escape) == 0) m->entry(m);
  m->escape = NULL;
}

static void* bur_enter(void* machine) {
  bur_machine* m = machine;
  const bur_u64 fuel = m->fuel;
  for (bur_attempt(m); m->end == BUR_DEBT_DUE; bur_attempt(m)) {
    m->main.top = m->main.base;
    m->math.top = m->math.base;
    for (bur_u64 i = 0; i < m->variables; ++i) m->var[i].value = 0;
    m->fuel = fuel;
    m->coins.word = m->coins.drawn = m->coins.left = 0;
    m->credit.writes = m->credit.owes = m->credit.doubts = m->credit.stale = 0;
    m->trail_bits = 0;
    m->end = BUR_HALTED;
  }
  return NULL;
}

/* Self-calls never use the native stack, but a long chain of functions does: it gets a thread that is big
   enough, whatever `ulimit -s` says. */
BUR_HOSTED void bur_run(bur_machine* m, bur_u64 variables, bur_u64 native_stack_bytes) {
  const bur_u64 always_there = 64 << 10;
  m->variables = variables;
  m->var = calloc(variables + 1, sizeof *m->var);
  if (!m->var) {
    m->end = BUR_MEMORY_LIMIT;
  } else if (native_stack_bytes <= always_there) {
    bur_enter(m);
  } else {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, native_stack_bytes + (1 << 20));
    if (pthread_create(&thread, &attributes, bur_enter, m) == 0) {
      pthread_join(thread, NULL);
    } else {
      m->end = BUR_MEMORY_LIMIT;
    }
    pthread_attr_destroy(&attributes);
  }
}

BUR_HOSTED void bur_release(bur_machine* m) {
  free(m->main.base);
  free(m->math.base);
  free(m->var);
  free(m->trail);
  free(m->automaton);
}
