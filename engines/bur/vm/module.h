// The form that the passes rewrite: the machine's own instructions, with labels in place of addresses.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "engines/bur/syntax/ast.h"
#include "engines/bur/vm/counted_loop.h"
#include "engines/bur/vm/lifting/regions.h"
#include "engines/bur/vm/opcodes.h"
#include "engines/bur/vm/passes/survey.h"
#include "engines/bur/vm/retry.h"

namespace burdiff::bur::vm {

struct Step {
  Op op = Op::ret;
  std::array<Operand, kMaxOperands> operands{};
  /// Where a trap is reported. No step stands for two source instructions that could both trap.
  Position position;

  [[nodiscard]] bool is(Op wanted, Operand first) const { return op == wanted && operands[0] == first; }
  [[nodiscard]] bool calls() const { return op == Op::call || op == Op::tail_call; }
  [[nodiscard]] bool skips() const {
    return op == Op::skip_trips || op == Op::skip_descents || op == Op::skip_ascents;
  }
};

/// One function. It has exactly one `ret`, which is its last step until a pass appends a row of jumps.
struct Routine {
  Operand index = 0;
  std::vector<Step> steps;
  Operand labels = 0;
  bool recursive = false;
  std::optional<Operand> retry;  ///< The plan that stands in for a call of it.
  bool sums = false;             ///< It is a counted loop that can run on credit.
  // Set by a loop pass that looked at it and left it alone.
  const char* why_no_retry = nullptr;
  const char* why_no_summary = nullptr;
  const char* why_not_counted = nullptr;
  const char* why_not_counted_back = nullptr;

  Operand new_label() { return labels++; }

  /// How many steps enter this same routine by `op`.
  [[nodiscard]] std::size_t self_calls(Op op) const {
    return std::count_if(steps.begin(), steps.end(), [&](const Step& step) { return step.is(op, index); });
  }
};

struct Module {
  Survey survey;
  /// One for each function, in the same order, so callees come before their callers.
  std::vector<Routine> routines;
  Operand main = 0;
  /// The first value of each cell: the variables, then the constants, then the registers. Keeping all in one
  /// array lets one instruction take any of them.
  std::vector<double> cells;
  Operand variables = 0;
  Operand first_register = 0;
  Operand counters = 0;
  std::vector<Retry> retries;
  std::vector<CountedLoop> loops;
  std::vector<Region> regions;
  bool on_credit = false;  ///< If the request allows.
  /// A formula leaves some variables that are dead as they were.
  bool drops_variables = false;

  Operand new_register(double value = 0) {
    cells.push_back(value);
    return static_cast<Operand>(cells.size() - 1);
  }
};

/// Translates word for word. With `lifting`, a `summary` goes before each stretch that has a formula. The
/// program must outlive the module.
Module lower(const Program& program, const std::optional<LiftingOptions>& lifting);

}  // namespace burdiff::bur::vm
