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

std::string describe_trips(const CountedLoop& loop) {
  const std::size_t beats = loop.rhythm.beats();
  if (beats == 0) {
    return fmt::format("a counted loop {} (counted-loops{})",
                       loop.decay ? "that divides in a machine register" : "with no coins",
                       loop.decay && loop.decay->guesses ? ", reciprocals" : "");
  }
  return fmt::format("a counted loop of {} {} a trip takes coins a {} at a time (counted-loops{})", beats,
                     beats == 1 ? "retry" : "retries", loop.rhythm.counts_bits() ? "word" : "byte",
                     loop.rhythm.scanner == Scanner::portable ? "" : ", vector-coins");
}

void add_fates_of_loop(const Module& module, const Routine& routine, std::vector<std::string>& fates) {
  if (routine.retry) {
    fates.push_back(fmt::format("a retry loop, so a call of it skips to the next {} coin (retry-loops)",
                                module.retries[*routine.retry].heads ? "+1" : "-1"));
    return;
  }
  bool counted = false;
  for (const Op skip : {Op::skip_trips, Op::skip_descents, Op::skip_ascents}) {
    const auto is_skip = [&](const Step& step) { return step.op == skip; };
    const auto paths = std::count_if(routine.steps.begin(), routine.steps.end(), is_skip);
    if (paths == 0) continue;
    counted = true;
    const CountedLoop& loop =
        module.loops[std::find_if(routine.steps.begin(), routine.steps.end(), is_skip)->operands[0]];
    std::string fate = skip == Op::skip_ascents ? "on the way back, " : "";
    if (loop.branches) fate += "on one path, ";
    fate += describe_trips(loop);
    if (paths > 1)
      fate += fmt::format(", and {} more {} counted", paths - 1, paths == 2 ? "path is" : "paths are");
    fates.push_back(fate);
  }
  const auto add_reason = [&](const char* what, const char* why) {
    if (why != nullptr) fates.push_back(fmt::format("{}, because {}", what, why));
  };
  if (!counted) add_reason("no retry loop", routine.why_no_retry);
  add_reason("not counted", routine.why_not_counted);
  add_reason("the way back is not counted", routine.why_not_counted_back);
  if (routine.sums)
    fates.emplace_back("with no fuel limit, a run of such trips is one addition (closed-forms)");
}

void add_summaries(const Function& function, const Module& module, const Routine& routine,
                   std::vector<std::string>& fates) {
  if (routine.why_no_summary != nullptr && !routine.retry)
    fates.push_back(fmt::format("no summary, because {}", routine.why_no_summary));
  for (const Region& region : module.regions) {
    if (region.function != routine.index) continue;
    const Position from = function.body[region.start].position;
    const Position to = function.body[region.end - 1].position;
    const bool is_whole = region.start == 0 && region.end == function.body.size();
    fates.push_back(fmt::format(
        "{} is {} (summaries)",
        region.repeats ? "the summary of a trip"
        : is_whole     ? "its summary"
                   : fmt::format("the summary of {}:{} to {}:{}", from.line, from.column, to.line, to.column),
        region.description));
  }
}

}  // namespace

std::string explain_functions(const Program& program, const Module& module) {
  std::string text;
  for (const Routine& routine : module.routines) {
    const Function& function = program.functions[routine.index];
    std::vector<std::string> fates;
    if (routine.recursive) {
      fates = fates_of_self_calls(routine);
      add_fates_of_loop(module, routine, fates);
    }
    add_summaries(function, module, routine, fates);
    if (!fates.empty()) text += fmt::format("{}: {}\n", escape(function.name), fmt::join(fates, "; "));
  }
  return text;
}

}  // namespace burdiff::bur::vm
