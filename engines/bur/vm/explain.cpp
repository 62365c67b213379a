// The explanation is read off the optimised code, so it cannot claim what a pass did not do.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engines/bur/vm/optimiser.h"

namespace burdiff::bur::vm {
namespace {

std::vector<std::string> fates_of_self_calls(const Routine& routine) {
  std::vector<std::string> fates;
  if (routine.self_calls(Op::tail_call) > 0) fates.emplace_back("the tail call is a jump (tail-calls)");
  if (routine.self_calls(Op::descend) > 0) {
    fates.emplace_back("1 self-call keeps a counter and no frames (depth-counter)");
  }
  const auto site = std::find_if(routine.steps.begin(), routine.steps.end(),
                                 [](const Step& step) { return step.op == Op::descend_site; });
  if (site != routine.steps.end()) {
    const Operand bits = site->operands[2];
    fates.push_back(fmt::format("{} self-calls keep {} bit{} a level (depth-counter)",
                                routine.self_calls(Op::descend_site), bits, bits == 1 ? "" : "s"));
  }
  if (const std::size_t calls = routine.self_calls(Op::call); calls > 0) {
    fates.push_back(fmt::format("{} {} a frame a level, because depth-counter is off", calls,
                                calls == 1 ? "self-call keeps" : "self-calls keep"));
  }
  return fates;
}

}  // namespace

std::string explain_recursion(const Program& program, const Module& module) {
  std::string text;
  for (const Routine& routine : module.routines) {
    const std::vector<std::string> fates = fates_of_self_calls(routine);
    if (fates.empty()) continue;
    text += fmt::format("{}: {}\n", escape(program.functions[routine.index].name), fmt::join(fates, "; "));
  }
  return text;
}

}  // namespace burdiff::bur::vm
