#include <stdio.h>

/* It keeps the compiler from working out the answer. */
static volatile long zero;

void run(FILE* out) {
  long i, n, t;
  i = 0 + zero;
  t = 0 + zero;
  while (i < 600000) {
    n = i * 123456789;
    while (n > 0) {
      t = t + n % 10;
      n = n / 10;
    }
    i = i + 1;
  }
  fprintf(out, "%ld\n", t);
}
