#include <stdio.h>

void run(FILE* out) {
  double sum = 0;
  for (int i = 1; i <= 100000000; ++i) sum += i;
  fprintf(out, "%.0f\n", sum);
  double power = 1;
  for (int i = 0; i < 33; ++i) power *= 3;
  fprintf(out, "%.0f\n", power);
}
