// What will be written as C, after the passes have had their say.
#pragma once

#include "engines/interface/engine.h"
#include "engines/typed_bur/c/steps.h"

namespace burdiff::typed_bur::c {

struct Plan {
  const Program& program;
  /// For each function. An inlined one has none.
  std::vector<Steps> steps;
  /// Each group of functions becomes one C function. Every function with steps is in one group.
  std::vector<std::vector<std::size_t>> groups;
  std::uint32_t passes_fired = 0;
};

std::vector<Pass> passes();

Plan make_plan(const Program& program, const EngineOptions& options);

/// A line for each recursive word.
std::string explain_plan(const Plan& plan);

/// The passes. Each says whether it changed the plan.
bool jump_to_tail_calls(Plan& plan);
bool join_stretches(Plan& plan);

/// For each step, whether its function does nothing after it but leave.
std::vector<bool> in_tail_position(const Steps& steps);

}  // namespace burdiff::typed_bur::c
