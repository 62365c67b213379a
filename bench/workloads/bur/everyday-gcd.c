#include <stdio.h>

/* It keeps the compiler from working out the answer. */
static volatile long zero;

void run(FILE* out) {
  long a, b, i, r, t;
  i = 1 + zero;
  t = 0 + zero;
  while (i < 300000) {
    a = i * 1000003;
    b = 987654321 + zero;
    while (b > 0) {
      r = a % b;
      a = b;
      b = r;
    }
    t = t + a;
    i = i + 1;
  }
  fprintf(out, "%ld\n", t);
}
