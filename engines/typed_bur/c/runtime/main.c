// A stand-alone program: its flags, its console and its exit code.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct terminal {
  unsigned long long output_left;
  long next, count;
  unsigned char input[4096];
};

static int write_byte(void* console, unsigned byte) {
  struct terminal* terminal = console;
  return terminal->output_left-- > 0 && putchar((int)byte) != EOF;
}

static void write_error(void* console, unsigned byte) {
  (void)console;
  fflush(stdout);
  fputc((int)byte, stderr);
}

static int read_byte(void* console) {
  struct terminal* terminal = console;
  if (terminal->next == terminal->count) {
    fflush(stdout);  // A prompt must show before the wait for its answer.
    terminal->next = 0;
    do terminal->count = read(0, terminal->input, sizeof terminal->input);
    while (terminal->count < 0 && errno == EINTR);
  }
  return terminal->next < terminal->count ? terminal->input[terminal->next++] : -1;
}

static int read_count(const char* text, unsigned long long* count) {
  char* rest = NULL;
  if (!text || *text < '0' || *text > '9') return 0;
  errno = 0;
  *count = strtoull(text, &rest, 10);
  return errno == 0 && *rest == '\0';
}

static int stand_alone(void (*program)(tb_machine*), unsigned long long fuel, unsigned long long output_bytes,
                       char** arguments) {
  static const char* const endings[] = {"", "out of fuel\n", "stopped at the stack limit\n",
                                        "stopped at the address limit\n", "stopped at the output limit\n"};
  struct terminal terminal = {.output_left = output_bytes};
  static unsigned char banks[16][65536];
  tb_machine m = {.banks = banks,
                  .console = &terminal,
                  .write = write_byte,
                  .write_error = write_error,
                  .read = read_byte,
                  .fuel = fuel};
  unsigned long long seed = 0;  // Accepted as by `bur`, though typed Bur has no coins.
  unsigned state_mask = 0;
  for (char** flag = arguments + 1; *flag; flag += 2) {
    if (!strcmp(*flag, "--exit-state")) {
      state_mask = 0x7f;
      --flag;
      continue;
    }
    unsigned long long* count = !strcmp(*flag, "--fuel") ? &m.fuel : !strcmp(*flag, "--seed") ? &seed : NULL;
    if (!count || !read_count(flag[1], count)) {
      fprintf(stderr, "usage: %s [--seed N] [--fuel N] [--exit-state]\n", arguments[0]);
      return 1;
    }
  }
  program(&m);
  if (fflush(stdout) != 0 || ferror(stdout)) {
    fputs("cannot write the output\n", stderr);
    return 1;
  }
  fputs(endings[m.end], stderr);
  return m.end == TB_HALTED ? (int)(m.system_state & state_mask) : m.end == TB_OUT_OF_FUEL ? 4 : 5;
}
