#include "engines/typed_bur/c/plan.h"

#include <fmt/core.h>

#include <array>

#include "engines/typed_bur/c/components.h"

namespace burdiff::typed_bur::c {

std::vector<Pass> passes() {
  return {{"tail-calls", 1, "Tail recursion, mutual too, becomes jumps"},
          {"locals", 1, "Straight-line code keeps its values in C locals, and checks the stacks once"}};
}

Plan make_plan(const Program& program, const EngineOptions& options) {
  Plan plan{.program = program, .steps = std::vector<Steps>(program.functions.size())};
  for (std::size_t i = 0; i < program.functions.size(); ++i) {
    if (program.functions[i].inlined) continue;
    plan.steps[i] = flatten(program, program.functions[i]);
    plan.groups.push_back({i});
  }
  const std::vector<Pass> listed = passes();
  const std::array apply{jump_to_tail_calls, join_stretches};
  for (std::size_t i = 0; i < apply.size(); ++i) {
    if (listed[i].enabled(options) && apply[i](plan)) plan.passes_fired |= 1U << i;
  }
  return plan;
}

std::string explain_plan(const Plan& plan) {
  const auto is_call = [](const Step& step) {
    return step.kind == Step::Kind::call || step.kind == Step::Kind::tail_call;
  };
  Graph calls(plan.steps.size());
  for (std::size_t i = 0; i < calls.size(); ++i) {
    for (const Step& step : plan.steps[i]) {
      if (is_call(step)) calls[i].push_back(step.target);
    }
  }
  const std::vector<std::size_t> cycle = components(calls);
  std::string text;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    const std::vector<bool> last = in_tail_position(plan.steps[i]);
    std::size_t recursive = 0, jumps = 0, followed = 0;
    for (std::size_t at = 0; at < last.size(); ++at) {
      const Step& step = plan.steps[i][at];
      if (!is_call(step) || cycle[step.target] != cycle[i]) continue;
      ++recursive;
      if (step.kind == Step::Kind::tail_call) ++jumps;
      if (!last[at]) ++followed;
    }
    if (recursive == 0) continue;
    const char* why = followed > 0 ? "there is work left after a call"
                                   : "tail-calls is off, or the way back is not all tail calls";
    text += escape(plan.program.functions[i].name) + ": ";
    if (jumps == recursive) {
      text += "tail-calls made a loop of it\n";
    } else if (jumps == 0) {
      text += fmt::format("stays recursive: {}\n", why);
    } else {
      text +=
          fmt::format("tail-calls made jumps of {} of its {} recursive calls: {}\n", jumps, recursive, why);
    }
  }
  return text;
}

}  // namespace burdiff::typed_bur::c
