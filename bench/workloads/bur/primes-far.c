#include <stdio.h>

void run(FILE* out) {
  for (double n = 2; n < 30000; ++n) {
    double d = 2;
    while (n / d != (double)(long long)(n / d)) ++d;
    if (d == n) fprintf(out, "%.0f\n", n);
  }
}
