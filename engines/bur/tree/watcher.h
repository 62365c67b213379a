// Lets the fuzzer see what a run on the reference does. A run with no watcher pays nothing for it.
#pragma once

#include <span>

#include "engines/bur/syntax/ast.h"
#include "engines/interface/engine.h"

namespace burdiff::bur::tree {

struct State {
  std::span<const double> stack;
  std::span<const double> variables;
  std::uint64_t calls = 0;
  std::span<const double> math;
  std::uint64_t coins = 0;
};

class Watcher {
 public:
  virtual ~Watcher() = default;
  virtual void before(const Instruction& instruction, const State& state) = 0;
};

Outcome run_watched(const Program& program, const Request& request, Console& console, Watcher& watcher);

}  // namespace burdiff::bur::tree
