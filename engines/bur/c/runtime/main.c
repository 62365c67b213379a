/* A stand-alone program: its flags, its output and its exit code. */
#include "machine.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static int bur_write_stdout(void* console, const char* bytes, bur_u64 count) {
  return fwrite(bytes, 1, count, console) == count;
}

/* Output is buffered for speed, yet a slow program's lines should show at once. */
static void* bur_keep_flushing(void* console) {
  const struct timespec pause = {0, 20000000};
  while (fflush(console) == 0) nanosleep(&pause, NULL);
  return NULL;
}

static int bur_read_count(const char* text, bur_u64* count) {
  char* rest = NULL;
  if (!text || *text < '0' || *text > '9') return 0;
  errno = 0;
  *count = strtoull(text, &rest, 10);
  return errno == 0 && *rest == '\0';
}

static int bur_stand_alone(bur_machine* m, bur_u64 variables, bur_u64 native_stack_bytes, char** arguments) {
  static const char* const traps[] = {"", "stack-underflow", "math-underflow", "bad-character"};
  for (char** flag = arguments + 1; *flag; flag += 2) {
    bur_u64* count = !strcmp(*flag, "--seed") ? &m->coins.seed : !strcmp(*flag, "--fuel") ? &m->fuel : NULL;
    if (!count || !bur_read_count(flag[1], count)) {
      fprintf(stderr, "usage: %s [--seed N] [--fuel N]\n", arguments[0]);
      return 1;
    }
  }
  if (m->fuel != ~0ULL) m->credit.allowed = 0;
  pthread_t flusher;
  if (pthread_create(&flusher, NULL, bur_keep_flushing, stdout) == 0) pthread_detach(flusher);
  m->write = bur_write_stdout;
  m->console = stdout;
  bur_run(m, variables, native_stack_bytes);
  bur_release(m);
  if (fflush(stdout) != 0 || ferror(stdout)) {
    fputs("cannot write the output\n", stderr);
    return 1;
  }
  if (m->end == BUR_HALTED) return 0;
  if (m->end <= BUR_BAD_CHARACTER) {
    fprintf(stderr, "%u:%u: trapped: %s\n", m->line, m->column, traps[m->end]);
    return 3;
  }
  fputs(m->end == BUR_OUT_OF_FUEL ? "out of fuel\n" : "stopped at the memory limit\n", stderr);
  return m->end == BUR_OUT_OF_FUEL ? 4 : 5;
}
