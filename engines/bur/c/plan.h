// What the passes decide, and the emitter follows.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engines/bur/syntax/ast.h"
#include "engines/interface/engine.h"

namespace burdiff::bur::c {

/// A Bur function on its way to becoming a C function.
struct Routine {
  std::vector<Instruction> body;
  /// Where in the body the self-calls stand that must be returned to.
  std::vector<std::size_t> sites;
  /// The last instruction is a self-call that became a jump, and is not among the sites.
  bool tail_jump = false;
  /// What one level of recursion takes on the trail.
  unsigned frame_bits = 32;
};

struct Plan {
  const Program* program = nullptr;
  /// One for each function up to main. Nothing after main can run.
  std::vector<Routine> routines;
  bool registers = false;
  std::uint32_t passes_fired = 0;
};

/// The function that an instruction may call.
std::optional<std::uint32_t> callee_of(const Instruction& instruction);

const std::vector<Pass>& passes();

Plan make_plan(const Program& program, const EngineOptions& options);

/// A line for each recursive function.
std::string explain_plan(const Plan& plan);

// The passes. Each returns whether it changed anything.
bool turn_tail_calls_into_jumps(Plan& plan);
bool count_depth(Plan& plan);
bool keep_values_in_registers(Plan& plan);

}  // namespace burdiff::bur::c
