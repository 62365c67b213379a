// A policy writes one statement that aims at something that engines or optimisers act on. It pops only what
// `code` may pop, keeps `code.depth` true, and makes about `calls` calls at the most.
#pragma once

#include "fuzz/bur/draft.h"

namespace burdiff::bur {

struct Policy {
  const char* name;
  int weight;
  bool defines_functions;
  bool takes_coins;
  void (*write)(Draft& draft, Code& code, double calls);
};

std::span<const Policy> policies();

/// Statements drawn from the program's mix.
void write_statements(Draft& draft, Code& code, int count, double calls);
/// The same, but they touch nothing that is on either stack, and leave nothing there.
void write_balanced_statements(Draft& draft, Code& code, int count, double calls);

/// Adds `direction`, 1 or -1, to the top of the stack, with a retry loop.
void write_step(Draft& draft, Code& code, int direction);

void write_assignment(Draft& draft, Code& code, double calls);
void write_printing(Draft& draft, Code& code, double calls);
void write_stack_work(Draft& draft, Code& code, double calls);
void write_call(Draft& draft, Code& code, double calls);
void write_conditional(Draft& draft, Code& code, double calls);
void write_retry(Draft& draft, Code& code, double calls);
void write_counted_loop(Draft& draft, Code& code, double calls);
void write_nested_sums(Draft& draft, Code& code, double calls);
void write_dividing_loop(Draft& draft, Code& code, double calls);
void write_branching_recursion(Draft& draft, Code& code, double calls);

// These come at most once in a program.
void write_trap(Draft& draft, Code& code);
void write_something_large(Draft& draft, Code& code);

}  // namespace burdiff::bur
