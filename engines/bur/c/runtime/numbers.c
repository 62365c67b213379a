/* Numbers as ECMAScript prints them, with nothing but the C library. */
#include "machine.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int bur_copy(char* text, int at, const char* from, int count) {
  memcpy(text + at, from, count);
  return at + count;
}

static int bur_whole_digits(bur_u64 number, char* text) {
  int count = 1;
  for (bur_u64 rest = number; rest >= 10; rest /= 10) ++count;
  for (int at = count - 1; at >= 0; --at, number /= 10) text[at] = (char)('0' + number % 10);
  return count;
}

static int bur_reads_back(double value, bur_u64 digits, int exponent) {
  char text[40];
  snprintf(text, sizeof text, "%llue%d", digits, exponent);
  return strtod(text, NULL) == value;
}

/* The shortest digits for which digits * 10^exponent reads back as `value`, perhaps with zeros after them.
   A normal double keeps any 15 digits, so fewer need no trying. */
static bur_u64 bur_shortest(double value, int* exponent) {
  for (int count = value < DBL_MIN ? 1 : 15;; ++count) {
    char text[40];
    bur_u64 digits = 0;
    const char* at = text;
    snprintf(text, sizeof text, "%.*e", count - 1, value);
    for (; *at != 'e'; ++at) {
      if (*at >= '0' && *at <= '9') digits = digits * 10 + (*at - '0');
    }
    *exponent = (int)strtol(at + 1, NULL, 10) - (count - 1);
    if (count == 17 || bur_reads_back(value, digits, *exponent)) return digits;
    /* Above a power of two the gap is twice as wide, so the farther neighbour may read back. */
    if (bur_reads_back(value, digits + 1, *exponent)) return digits + 1;
  }
}

BUR_HOSTED int bur_format_number(double value, char* text) {
  static const char zeros[] = "00000000000000000000";
  int at = 0;
  if (value != value) return bur_copy(text, at, "NaN", 3);
  if (value < 0) {
    text[at++] = '-';
    value = -value;
  }
  if (value > DBL_MAX) return bur_copy(text, at, "Infinity", 8);
  if (value < 1e15 && value == (double)(long long)value)
    return at + bur_whole_digits((bur_u64)value, text + at);

  char digits[20];
  int point = 0;
  int count = bur_whole_digits(bur_shortest(value, &point), digits);
  point += count;
  while (digits[count - 1] == '0') --count;
  if (point > 21 || point <= -6) {
    text[at++] = digits[0];
    if (count > 1) text[at++] = '.';
    at = bur_copy(text, at, digits + 1, count - 1);
    at = bur_copy(text, at, point > 0 ? "e+" : "e-", 2);
    return at + bur_whole_digits(abs(point - 1), text + at);
  }
  if (point >= count) return bur_copy(text, bur_copy(text, at, digits, count), zeros, point - count);
  if (point <= 0)
    return bur_copy(text, bur_copy(text, bur_copy(text, at, "0.", 2), zeros, -point), digits, count);
  at = bur_copy(text, at, digits, point);
  text[at++] = '.';
  return bur_copy(text, at, digits + point, count - point);
}
