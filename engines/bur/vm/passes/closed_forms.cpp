//   ~@row  ~$sum! @up@ ~$sum?  ~$j! @down@ ~$j?
//     #0! ~$j! ‽(row*      "all trips but the last are one addition"
//   ;
//
// Lets a run that wants no counts take its coins on credit. A retry loop is then a step, and a counted loop
// need not count coins. Summaries build on this.
#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {
namespace {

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

}  // namespace

bool use_closed_forms(Module& module, Routine& routine) {
  const auto is_sum = [&](const Step& step) {
    return step.skips() && module.loops[step.operands[0]].rhythm.beats() > 0 &&
           !module.loops[step.operands[0]].needs_coins;
  };
  routine.sums = std::ranges::any_of(routine.steps, is_sum);
  if (routine.retry) module.retries[*routine.retry].plain = plain_form_of(module.retries[*routine.retry]);
  // A run that wants counts has no summaries, and yet must tell whether one that wants none would differ.
  const bool is_worthwhile = routine.sums || (routine.index == module.main && has_arithmetic(module.survey));
  module.on_credit = module.on_credit || is_worthwhile;
  return is_worthwhile;
}

}  // namespace burdiff::bur::vm
