// Rewrites that stand in the way of inlining, and of what an optimiser concludes across a call:
//
//     ~@f #1! ! ;      becomes      ~@f ~$one! #2! ‽=f* #1! ! ;
//     @f@              becomes      @f@ BARRIER
#include <set>

#include "fuzz/bur/rewrites/rewrites.h"

namespace burdiff::bur::rewrites {
namespace {

/// Visits each call of this kind, other than a self-call, with its function, index and callee.
template <typename Kind>
void each_call(const Patch& patch, const auto& visit) {
  patch.each_instruction([&](std::uint32_t function, std::size_t index, const Instruction& instruction) {
    const auto* call = std::get_if<Kind>(&instruction.operation);
    if (call != nullptr && call->function != function) visit(function, index, call->function);
  });
}

template <typename Kind>
void make_callees_recursive(Patch& patch) {
  std::set<std::uint32_t> callees;
  each_call<Kind>(patch, [&](std::uint32_t, std::size_t, std::uint32_t callee) { callees.insert(callee); });
  for (const std::uint32_t callee : callees) {
    if (!calls_itself(patch.program, callee)) patch.insert(callee, 0, patch.never_call(callee));
  }
}

template <typename Kind>
void forget_after(Patch& patch) {
  each_call<Kind>(patch, [&](std::uint32_t function, std::size_t index, std::uint32_t) {
    patch.insert(function, index + 1, patch.barrier(Barrier::changes_all));
  });
}

}  // namespace

void keep_calls(Patch& patch) { make_callees_recursive<Call>(patch); }

void keep_branches(Patch& patch) { make_callees_recursive<CallIf>(patch); }

void forget_after_calls(Patch& patch) { forget_after<Call>(patch); }

void forget_after_branches(Patch& patch) { forget_after<CallIf>(patch); }

void blind_branches(Patch& patch) {
  each_call<CallIf>(patch, [&](std::uint32_t function, std::size_t index, std::uint32_t) {
    patch.insert(function, index, patch.barrier(Barrier::runs));
  });
}

/// An analysis that looks only one call deep is right about a function that starts with `~$x! ~$x?`.
void name_what_callees_use(Patch& patch) {
  constexpr std::size_t kMostNamed = 32;
  const Program& program = patch.program;
  std::vector<std::set<std::uint32_t>> used(program.functions.size());
  for (std::uint32_t function = 0; function < program.functions.size(); ++function) {
    std::set<std::uint32_t>& all = used[function];
    for (const Instruction& instruction : program.functions[function].body) {
      const std::uint32_t* callee = callee_in(instruction);
      if (callee == nullptr || *callee == function) continue;
      for (const std::uint32_t variable : used[*callee]) {
        if (all.size() < kMostNamed) all.insert(variable);
      }
    }
    for (const std::uint32_t variable : all) {
      if (function != program.main) patch.insert(function, 0, {{Load{variable}}, {Store{variable}}});
    }
    for (Instruction instruction : program.functions[function].body) {
      if (const std::uint32_t* variable = variable_in(instruction)) all.insert(*variable);
    }
  }
}

}  // namespace burdiff::bur::rewrites
