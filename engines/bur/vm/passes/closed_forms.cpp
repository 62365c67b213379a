//   ~@row   ~$sum! @up@ ~$sum?  ~$j! @down@ ~$j?  #0! ~$j! ‽(row* ;      "adds j to sum,"
//   ~@rows  ~$i! ~$j? @row@     ~$i! @down@ ~$i?  #0! ~$i! ‽(rows* ;     "and this adds i(i + 1)/2"
//
// Lets a run that wants no counts take its coins on credit, so that a counted loop is one addition. A loop
// around another gets a `leap`, which looks for a closed form when it runs.
#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {
namespace {

/// Whether this code calls a loop that is no retry loop, itself or through other functions.
bool calls_a_loop(const Module& module, std::span<const Instruction> code) {
  return std::any_of(code.begin(), code.end(), [&](const Instruction& instruction) {
    const auto* call = std::get_if<Call>(&instruction.operation);
    const auto* call_if = std::get_if<CallIf>(&instruction.operation);
    return (call != nullptr && module.routines[call->function].counts) ||
           (call_if != nullptr && module.routines[call_if->function].counts);
  });
}

/// Why there is none, or null.
const char* add_leap(Module& module, const Lap& lap, Step step, std::vector<Step>& steps,
                     std::vector<Step>::iterator place) {
  const auto prints = [](const Instruction& instruction) {
    return std::holds_alternative<Print>(instruction.operation);
  };
  if (!calls_a_loop(module, lap.code)) return "it is not counted, and has no counted loop inside";
  if (std::any_of(lap.code.begin(), lap.code.end(), prints)) return "it prints";
  step.operands[0] = static_cast<Operand>(module.leaps.size());
  module.leaps.push_back({lap});
  steps.insert(place, step);
  return nullptr;
}

std::optional<Retry::Plain> plain_form_of(const Retry& retry) {
  const auto offset_of = [&](Operand cell) -> std::optional<double> {
    constexpr std::array kOffsets{-1.0, -0.0, 1.0};
    return cell - retry.neighbours < kOffsets.size() ? std::optional(kOffsets[cell - retry.neighbours])
                                                     : std::nullopt;
  };
  Retry::Plain plain{retry.heads ? 1.0 : -1.0, {retry.neighbours, retry.neighbours}};
  if (retry.needs_coins || !retry.zeros.empty() || retry.slots != std::vector{retry.value} ||
      retry.results.size() != 1 || offset_of(retry.results[0][0]) != plain.coin ||
      retry.writes.size() > plain.cells.size())
    return std::nullopt;
  for (std::size_t i = 0; i < retry.writes.size(); ++i) {
    const std::optional<double> offset = offset_of(retry.writes[i].source[0]);
    if (!offset) return std::nullopt;
    plain.cells[i] = retry.writes[i].cell;
    plain.offsets[i] = *offset;
  }
  return plain;
}

std::optional<CountedLoop::Countdown> countdown_of(const CountedLoop& loop) {
  if (!loop.again || !loop.path.empty() || loop.decay || loop.needs_coins || loop.dropped > 0 ||
      !loop.deposits.empty() || loop.counters.size() != 2 || loop.carried != 1)
    return std::nullopt;
  const auto [a, b, orders] = *loop.again;
  const bool top_first = a.counter == 0;
  const CountedLoop::Counter& top = loop.counters[0];
  const CountedLoop::Counter& bound = loop.counters[1];
  if (a.counter == b.counter || (top_first ? a : b).offset != -1 ||
      (top_first ? orders : mirrored(orders)) != kGreater || top.stride != -1 || top.lowest != -1 ||
      top.highest != 0 || bound.lowest != bound.highest)
    return std::nullopt;
  return CountedLoop::Countdown{bound.place};
}

}  // namespace

bool use_closed_forms(Module& module, Routine& routine) {
  const std::span body(module.survey.program().functions[routine.index].body);
  std::vector<Step>& steps = routine.steps;
  const auto is_sum = [&](const Step& step) {
    return step.skips() && module.loops[step.operands[0]].rhythm.beats() > 0 &&
           !module.loops[step.operands[0]].needs_coins;
  };
  const bool is_around = calls_a_loop(module, body);
  routine.sums = std::any_of(steps.begin(), steps.end(), is_sum);
  routine.counts = routine.sums || is_around;
  module.on_credit = module.on_credit || routine.sums;
  if (routine.retry) module.retries[*routine.retry].plain = plain_form_of(module.retries[*routine.retry]);
  if (!routine.recursive || routine.retry) return false;
  for (const Step& step : steps) {
    if (step.op == Op::skip_trips)
      module.loops[step.operands[0]].countdown = countdown_of(module.loops[step.operands[0]]);
  }

  const auto self_call = std::find_if(steps.begin(), steps.end(), [&](const Step& step) {
    return step.is(Op::tail_call, routine.index) || step.is(Op::descend, routine.index);
  });
  const std::vector<std::size_t>& sites = module.survey.of(routine.index).self_calls;
  if (sites.size() > 1 || self_call == steps.end()) {
    routine.why_no_closed_form = sites.size() > 1 ? "it calls itself from several places" : "it keeps frames";
    return false;
  }
  const bool descends = self_call->op == Op::descend;
  const Operand depth = self_call->operands[1];
  const char* why_not_back = "";
  if (descends) {
    const auto resume =
        std::find_if(self_call + 1, steps.end(), [](const Step& step) { return step.op != Op::label; });
    why_not_back =
        add_leap(module, {body.subspan(sites[0] + 1)}, {Op::leap_ascents, {0, depth}}, steps, resume);
  }
  const char* why_not =
      add_leap(module, {body.first(sites[0]), &body[sites[0]]},
               {descends ? Op::leap_descents : Op::leap_trips, {0, depth}}, steps, steps.begin());
  routine.leaps = why_not == nullptr || why_not_back == nullptr;
  if (!routine.leaps && !routine.sums) routine.why_no_closed_form = why_not;
  return routine.leaps || routine.sums;
}

}  // namespace burdiff::bur::vm
