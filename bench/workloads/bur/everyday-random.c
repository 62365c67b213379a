#include <stdio.h>

/* It keeps the compiler from working out the answer. */
static volatile long zero;

void run(FILE* out) {
  long i, x;
  i = 0 + zero;
  x = 1 + zero;
  while (i < 5000000) {
    x = x * 48271 % 2147483647;
    i = i + 1;
  }
  fprintf(out, "%ld\n", x);
}
