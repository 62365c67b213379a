// ~@half #2! `? ; ~@, #8! @half@ ;       A small function that calls nothing takes the place of its call,
// ~@, #8! (one call's fuel) #2! `? ;     so that values stay in registers across it. Its instructions keep
//                                        their positions, and the call its cost.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

bool inline_small_functions(Plan& plan) {
  constexpr std::size_t kLargest = 16;
  bool changed = false;
  std::vector<bool> small(plan.routines.size());
  for (std::uint32_t function = 0; function < plan.routines.size(); ++function) {
    Routine& routine = plan.routines[function];
    std::vector<Instruction> body;
    body.reserve(routine.body.size());
    auto site = routine.sites.begin();
    for (const Instruction& instruction : routine.body) {
      if (callee_of(instruction) == function && site != routine.sites.end()) *site++ = body.size();
      body.push_back(instruction);
      auto* call = std::get_if<Call>(&body.back().operation);
      if (call == nullptr || !small[call->function]) continue;
      const std::vector<Instruction>& inlined = plan.routines[std::exchange(call->function, kInlined)].body;
      body.insert(body.end(), inlined.begin(), inlined.end());
      changed = true;
    }
    small[function] = body.size() <= kLargest && std::none_of(body.begin(), body.end(), callee_of);
    routine.body = std::move(body);
  }
  return changed;
}

}  // namespace burdiff::bur::c
