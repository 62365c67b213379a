//   ~@up  ~$was? ~$was! #0! `? ~$now?
//     ~$was! ~$was! ~$now! ‽]up*      "after a wrong coin, all is as it was"
//     ~$was? ~$now! ;
//
// Before each call of such a function goes a `retry`, which finds the right coin by counting trailing zeros
// and then has the whole call's effect. The call itself stays, for when a guard fails.
#include <utility>

#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {
namespace {

/// The writes happen one after another, so none may spoil the source of another.
bool writes_interfere(const RetryProof& proof) {
  for (auto write = proof.writes.begin(); write != proof.writes.end(); ++write) {
    for (const Term& source : write->outcomes) {
      if (source.origin() == proof.value) continue;
      const auto spoils = [&](const RetryProof::Write& earlier) {
        return source == Term::variable(earlier.variable);
      };
      if (std::any_of(proof.writes.begin(), write, spoils)) return true;
    }
  }
  return false;
}

Retry plan_retry(const RetryProof& proof, Module& module) {
  Retry retry{proof.coin > 0, proof.calls + 1, proof.calls_per_miss};
  for (std::size_t i = 0; i < proof.popped; ++i) retry.slots.push_back(module.new_register());
  retry.neighbours = module.new_register();
  module.new_register();
  module.new_register();
  const auto home = [&](const Term& term) {
    if (term.is_constant()) return module.new_register(term.value());
    return term.kind == Term::Kind::slot ? retry.slots[term.name] : static_cast<Operand>(term.name);
  };
  const auto cell = [&](const Term& term) {
    return term.origin() == proof.value ? retry.neighbours + 1 + term.offset : home(term);
  };
  retry.value = home(proof.value);
  for (const Term& zero : proof.zeros) retry.zeros.push_back(home(zero));
  for (const RetryProof::Outcomes& result : proof.results)
    retry.results.push_back({cell(result[0]), cell(result[1])});
  for (const RetryProof::Write& write : proof.writes) {
    retry.writes.push_back({write.variable, {cell(write.outcomes[0]), cell(write.outcomes[1])}});
  }
  return retry;
}

void recognise_retry(Module& module, Routine& routine) {
  const RetryProof& proof = module.survey.of(routine.index).retry;
  routine.why_no_retry = proof.refusal;
  if (proof.refusal != nullptr) return;
  if (writes_interfere(proof)) {
    routine.why_no_retry = "it moves values among variables";
    return;
  }
  routine.retry = static_cast<Operand>(module.retries.size());
  module.retries.push_back(plan_retry(proof, module));
  module.retries.back().needs_coins = module.survey.of(routine.index).needs_coins;
}

}  // namespace

bool shortcut_retries(Module& module, Routine& routine) {
  if (routine.recursive) recognise_retry(module, routine);
  const auto retry_of = [&](const Step& step) -> std::optional<Operand> {
    if (!step.calls() || step.operands[0] == routine.index) return std::nullopt;
    return module.routines[step.operands[0]].retry;
  };
  if (std::none_of(routine.steps.begin(), routine.steps.end(), retry_of)) return false;

  std::vector<Step> steps;
  steps.reserve(routine.steps.size() + 8);
  for (const Step& step : routine.steps) {
    if (const std::optional<Operand> retry = retry_of(step)) steps.push_back({Op::retry, {*retry}});
    steps.push_back(step);
  }
  routine.steps = std::move(steps);
  return true;
}

}  // namespace burdiff::bur::vm
