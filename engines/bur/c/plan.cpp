#include "engines/bur/c/plan.h"

#include <fmt/core.h>

#include <array>

namespace burdiff::bur::c {
namespace {

struct PassRow {
  const char* name;
  int level;
  bool (*apply)(Plan&);
  const char* summary;
};

constexpr std::array kPassRows{
    PassRow{"tail-calls", 1, turn_tail_calls_into_jumps,
            "a self-call at the end of a function becomes a jump"},
    PassRow{"depth-counter", 1, count_depth, "a counter, or a few bits a level, replaces return addresses"},
    PassRow{"registers", 2, keep_values_in_registers,
            "values stay in C locals; depth is checked once a block"},
};

std::string explain_frames(const Routine& routine) {
  const std::size_t sites = routine.sites.size();
  if (sites == 0) return "a loop (tail call)";
  const std::string tail = routine.tail_jump ? "; its tail call is a jump" : "";
  if (routine.frame_bits == 0) return "a loop up and a loop down, with a depth counter" + tail;
  return fmt::format("recursion on the heap, with {} call site{} in {} bit{} a level{}", sites,
                     sites == 1 ? "" : "s", routine.frame_bits, routine.frame_bits == 1 ? "" : "s", tail);
}

}  // namespace

std::optional<std::uint32_t> callee_of(const Instruction& instruction) {
  if (const auto* call = std::get_if<Call>(&instruction.operation)) return call->function;
  if (const auto* call = std::get_if<CallIf>(&instruction.operation)) return call->function;
  return std::nullopt;
}

const std::vector<Pass>& passes() {
  static const std::vector<Pass> all = [] {
    std::vector<Pass> list;
    list.reserve(kPassRows.size());
    for (const PassRow& row : kPassRows) list.push_back({row.name, row.level, row.summary});
    return list;
  }();
  return all;
}

Plan make_plan(const Program& program, const EngineOptions& options) {
  Plan plan{.program = &program, .routines = std::vector<Routine>(program.main + 1)};
  for (std::uint32_t function = 0; function <= program.main; ++function) {
    Routine& routine = plan.routines[function];
    routine.body = program.functions[function].body;
    for (std::size_t at = 0; at < routine.body.size(); ++at) {
      if (callee_of(routine.body[at]) == function) routine.sites.push_back(at);
    }
  }
  for (std::size_t i = 0; i < kPassRows.size(); ++i) {
    if (passes()[i].enabled(options) && kPassRows[i].apply(plan)) plan.passes_fired |= 1U << i;
  }
  return plan;
}

std::string explain_plan(const Plan& plan) {
  std::string text;
  for (std::size_t function = 0; function < plan.routines.size(); ++function) {
    const Routine& routine = plan.routines[function];
    if (routine.sites.empty() && !routine.tail_jump) continue;
    text += fmt::format("{}: {}\n", escape(plan.program->functions[function].name), explain_frames(routine));
  }
  return text;
}

}  // namespace burdiff::bur::c
