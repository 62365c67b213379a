#include <fmt/core.h>

#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

std::string explain_counted(const Counted& loop) {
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

bool has_counted_leap(const std::vector<Leap>& leaps) {
  return std::any_of(leaps.begin(), leaps.end(), [](const Leap& leap) { return leap.coins.steps > 0; });
}

std::string explain_closed_form(const Routine& routine) {
  const auto degree = [](bool counted, const std::vector<Leap>& leaps) {
    int highest = counted ? 1 : 0;
    for (const Leap& leap : leaps) highest = std::max({highest, 1, leap.lap.degree});
    return highest;
  };
  const int down = degree(routine.descent.has_value(), routine.descent_leaps);
  const int back = degree(routine.ascent.has_value(), routine.ascent_leaps);
  const char* failure = routine.laps.failure != nullptr ? routine.laps.failure : "it holds no retry loop";
  std::string text = down > 0 ? fmt::format("; a closed form of degree {}", down)
                              : fmt::format("; no closed form: {}", failure);
  if (down > 0 && !routine.descent && routine.laps.failure != nullptr)
    text += fmt::format(" on some paths, and on others none: {}", failure);
  if (back > 0) text += fmt::format("; the way back has a closed form of degree {}", back);
  return text;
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
  if (has_counted_leap(routine.ascent_leaps)) text += "; the way back is counted between changes of branch";
  if (has_counted_leap(routine.descent_leaps)) return text + "; counted between changes of branch";
  if (routine.descent) return text;
  if (routine.not_retry != nullptr) text += fmt::format("; no retry loop: {}", routine.not_retry);
  if (routine.not_counted != nullptr) text += fmt::format("; no counted loop: {}", routine.not_counted);
  return text;
}

}  // namespace

std::string explain_plan(const Plan& plan) {
  std::string text;
  for (std::size_t function = 0; function < plan.routines.size(); ++function) {
    const Routine& routine = plan.routines[function];
    if (routine.sites.empty() && !routine.tail_jump) continue;
    text +=
        fmt::format("{}: {}{}\n", escape(plan.program->functions[function].name), explain_routine(routine),
                    plan.sought_closed_forms && !routine.retry ? explain_closed_form(routine) : "");
  }
  return text;
}

}  // namespace burdiff::bur::c
