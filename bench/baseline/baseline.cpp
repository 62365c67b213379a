#include "bench/baseline/baseline.h"

#include <fmt/core.h>

#include <array>

namespace burdiff::bur::baseline {
namespace {

constexpr std::string_view kPrelude = R"(#include <stdio.h>
#include <stdlib.h>

struct stack { double *values; long size, capacity; };
static struct stack stack, math;
static FILE *output;

__attribute__((destructor)) static void release(void) {
  free(stack.values);
  free(math.values);
}

static void push(struct stack *s, double value) {
  if (s->size == s->capacity) {
    s->capacity = s->capacity ? 2 * s->capacity : 1024;
    s->values = realloc(s->values, s->capacity * sizeof(double));
    if (!s->values) exit(5);
  }
  s->values[s->size++] = value;
}

static double pop(struct stack *s) {
  if (s->size == 0) exit(3);
  return s->values[--s->size];
}

static void divide(int reversed) {
  double a = pop(&stack), b = pop(&stack);
  if (a == 0) push(&math, rand() % 2 ? b + 1 : b - 1);
  else if (reversed && b == 0) push(&math, rand() % 2 ? a + 1 : a - 1);
  else push(&math, reversed ? a / b : b / a);
}

static void print(int as_byte, int line_feed) {
  double value = pop(&stack);
  char text[32];
  if (as_byte) {
    fputc((int)value, output);
  } else {
    for (int digits = 15; digits <= 17; ++digits) {
      snprintf(text, sizeof text, "%.*g", digits, value);
      if (strtod(text, NULL) == value) break;
    }
    fputs(text, output);
  }
  if (line_feed) fputc('\n', output);
  fflush(output);
}

#define TEST(op) ({ double a = pop(&stack), b = pop(&stack); a op b; })

)";

struct StatementWriter {
  std::size_t function;
  int loops = 0;

  std::string call(std::uint32_t callee, std::string_view test) {
    if (callee != function) return fmt::format("if ({}) f{}();", test, callee);
    ++loops;
    return fmt::format("}} while ({});", test);
  }

  std::string operator()(Push push) const { return fmt::format("push(&stack, {:a});", push.value); }
  std::string operator()(Load load) const { return fmt::format("push(&stack, v{});", load.variable); }
  std::string operator()(Store store) const { return fmt::format("v{} = pop(&stack);", store.variable); }
  std::string operator()(Divide divide) const { return fmt::format("divide({:d});", divide.reversed); }
  std::string operator()(Fetch /*fetch*/) const { return "push(&stack, pop(&math));"; }
  std::string operator()(Print print) const {
    return fmt::format("print({:d}, {:d});", print.as_byte, print.line_feed);
  }
  std::string operator()(Call plain) { return call(plain.function, "1"); }
  std::string operator()(CallIf conditional) {
    constexpr std::array kTests{"TEST(==)", "TEST(>)", "TEST(<)", "TEST(>=)", "TEST(<=)"};
    return call(conditional.function, kTests[static_cast<std::size_t>(conditional.comparison)]);
  }
};

}  // namespace

std::string translate(const Program& program) {
  std::string text(kPrelude);
  std::string reset;
  for (std::size_t variable = 0; variable < program.variables.size(); ++variable) {
    text += fmt::format("static double v{};\n", variable);
    reset += fmt::format("  v{} = 0;\n", variable);
  }
  for (std::size_t function = 0; function <= program.main; ++function) {
    StatementWriter writer{function};
    std::string body;
    for (const Instruction& instruction : program.functions[function].body)
      body += "  " + std::visit(writer, instruction.operation) + "\n";
    text += fmt::format("\nstatic void f{}(void) {{\n", function);
    for (int loop = 0; loop < writer.loops; ++loop) text += "  do {\n";
    text += body + "}\n";
  }
  return text +
         fmt::format(
             "\nvoid {}(FILE *file) {{\n  output = file;\n  stack.size = math.size = 0;\n{}  f{}();\n}}\n",
             kEntry, reset, program.main);
}

}  // namespace burdiff::bur::baseline
