#include <stdio.h>

void run(FILE* out) {
  for (double x = 1, y = 1; x < 1e15;) {
    fprintf(out, "%.0f\n", x);
    const double sum = x + y;
    x = y;
    y = sum;
  }
}
