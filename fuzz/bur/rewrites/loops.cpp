// Rewrites that keep a function that calls itself from being seen as a simple loop:
//
//     ~@f WORK ‽(f* ;      becomes      ~@f BARRIER WORK ‽(f* ;
#include "fuzz/bur/rewrites/rewrites.h"

namespace burdiff::bur::rewrites {
namespace {

bool is_self_call(std::uint32_t function, const Instruction& instruction) {
  const std::uint32_t* callee = callee_in(instruction);
  return callee != nullptr && *callee == function;
}

/// By function: it divides, and no other loop runs inside it. A loop that waits for a coin is of this kind.
std::vector<bool> innermost_dividers(const Program& program) {
  std::vector<bool> divides(program.functions.size());
  std::vector<bool> holds_loop(program.functions.size());
  std::vector<bool> is_loop(program.functions.size());
  std::vector<bool> result;
  for (std::uint32_t function = 0; function < program.functions.size(); ++function) {
    is_loop[function] = calls_itself(program, function);
    for (const Instruction& instruction : program.functions[function].body) {
      if (std::holds_alternative<Divide>(instruction.operation)) divides[function] = true;
      const std::uint32_t* callee = callee_in(instruction);
      if (callee == nullptr || *callee == function) continue;
      if (divides[*callee]) divides[function] = true;
      if (holds_loop[*callee] || is_loop[*callee]) holds_loop[function] = true;
    }
    result.push_back(divides[function] && !holds_loop[function]);
  }
  return result;
}

void burden_loops(Patch& patch, bool retrying) {
  const std::vector<bool> retries = innermost_dividers(patch.program);
  for (std::uint32_t function = 0; function < retries.size(); ++function) {
    if (retries[function] == retrying && calls_itself(patch.program, function))
      patch.insert(function, 0, patch.barrier(Barrier::changes_all));
  }
}

}  // namespace

void burden_retry_loops(Patch& patch) { burden_loops(patch, true); }

void burden_other_loops(Patch& patch) { burden_loops(patch, false); }

void burden_work_after_recursion(Patch& patch) {
  patch.each_instruction([&](std::uint32_t function, std::size_t index, const Instruction& instruction) {
    if (is_self_call(function, instruction) && index + 1 < patch.program.functions[function].body.size())
      patch.insert(function, index + 1, patch.barrier(Barrier::changes_all));
  });
}

void follow_last_calls(Patch& patch) {
  patch.each_instruction([&](std::uint32_t function, std::size_t index, const Instruction& instruction) {
    if (is_self_call(function, instruction) && index + 1 == patch.program.functions[function].body.size())
      patch.insert(function, index + 1, patch.barrier(Barrier::runs));
  });
}

void add_call_sites(Patch& patch) {
  for (std::uint32_t function = 0; function < patch.program.functions.size(); ++function) {
    if (calls_itself(patch.program, function)) patch.insert(function, 0, patch.never_call(function));
  }
}

}  // namespace burdiff::bur::rewrites
