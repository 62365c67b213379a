#include <fmt/core.h>

#include "engines/bur/c/lifting/wording.h"
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

std::string explain_counted(const Counted& loop) {
  if (loop.steps == 0) return "a counted loop that takes no steps";
  const char* method = loop.pattern_length <= 2 ? "by popcount" : "by pattern";
  return fmt::format("a counted loop ({} step{} a level, coins {})", loop.steps, loop.steps == 1 ? "" : "s",
                     method);
}

std::string explain_frames(const Routine& routine) {
  const std::size_t sites = routine.sites.size();
  if (sites == 0) return "a loop (tail call)";
  const std::string tail = routine.tail_jump ? "; its tail call is a jump" : "";
  if (routine.frame_bits == 0) return "a loop up and a loop down, with a depth counter" + tail;
  return fmt::format("recursion on the heap, with {} call site{} in {} bit{} a level{}", sites,
                     sites == 1 ? "" : "s", routine.frame_bits, routine.frame_bits == 1 ? "" : "s", tail);
}

std::string explain_summary(const Plan& plan, std::uint32_t function) {
  const Routine& routine = plan.routines[function];
  const Lifted& lifted = plan.summariser->lift(plan, function);
  if (!lifted.summary) return fmt::format("no summary: {}", lifted.failure);
  const std::string words = in_words(plan.summariser->algebra, *lifted.summary, *plan.program);
  if (!routine.is_recursive()) return "a summary: " + words;
  if (lifted.not_closed == nullptr) return "a closed form: " + words;
  return fmt::format("no closed form: {}; an integer loop: {}", lifted.not_closed, words);
}

std::string explain_routine(const Routine& routine) {
  if (routine.retry)
    return fmt::format("a retry loop that waits for {}: wrong coins are skipped at once",
                       routine.retry->up ? "+1" : "-1");
  std::string text = explain_frames(routine);
  if (routine.descent) text += "; " + explain_counted(*routine.descent);
  if (routine.ascent) text += "; the way back is " + explain_counted(*routine.ascent);
  if (!routine.only_self_call())
    return text + "; no retry or counted loop: it calls itself in several places";
  if (!routine.ascent_ways.empty()) text += "; the way back is counted between changes of branch";
  if (!routine.descent_ways.empty()) return text + "; counted between changes of branch";
  if (routine.descent) return text;
  if (routine.not_retry != nullptr) text += fmt::format("; no retry loop: {}", routine.not_retry);
  if (routine.not_counted != nullptr) text += fmt::format("; no counted loop: {}", routine.not_counted);
  return text;
}

}  // namespace

std::string explain_plan(const Plan& plan) {
  std::string text;
  for (std::uint32_t function = 0; function < plan.routines.size(); ++function) {
    const Routine& routine = plan.routines[function];
    std::string line = routine.is_recursive() ? explain_routine(routine) : "";
    if (routine.may_count) {
      line += (line.empty() ? "" : "; ") + explain_summary(plan, function);
    } else if (plan.closed_forms && routine.is_recursive() && !routine.retry) {
      line += "; no summary: it holds no retry loop";
    }
    if (!line.empty()) text += fmt::format("{}: {}\n", escape(plan.program->functions[function].name), line);
  }
  return text;
}

}  // namespace burdiff::bur::c
