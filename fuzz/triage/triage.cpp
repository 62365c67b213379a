#include "fuzz/triage/triage.h"

#include "fuzz/oracle/reproduce.h"
#include "fuzz/triage/experiment.h"
#include "fuzz/triage/shrink.h"

namespace burdiff {
namespace {

constexpr double kReducingShare = 0.7;

std::uint64_t tokens_in(const Subject& subject, const Trial& trial) {
  try {
    return subject.kit.count_tokens(*subject.language.read(trial.source));
  } catch (const Rejection&) {
    return 0;
  }
}

}  // namespace

Triage::Triage(Lab& lab, double seconds)
    : lab_(lab),
      subject_(lab.subject),
      seconds_(seconds),
      oracle_(subject_.registry, subject_.language, subject_.profile) {}

Triage::Effort Triage::effort_for(const Failure& failure) const {
  const Contender suspect = failure.dispute(subject_.profile).suspect;
  // Each success in reducing a hang costs a time-out, and one with a flaky engine is luck.
  const bool laborious = failure.symptom.kind >= FailureKind::hang;
  if (!suspect.runs_commands()) return laborious ? Effort{100, 3000, 120} : Effort{2000, 20000, 1200};
  // What is as small as a probe has little to lose, and few rules to choose from.
  constexpr std::size_t kProbeBytes = 100;
  const bool is_small = failure.trial.source.text.size() < kProbeBytes;
  if (laborious) return is_small ? Effort{8, 24, 24} : Effort{8, 120, 24};
  if (!suspect.is_server() && is_small) return {16, 40, 48};
  return suspect.is_server() ? Effort{100, 3000, 300} : Effort{20, 600, 100};
}

Witness Triage::write_up(const Failure& original, const Failure& reduced, Cause cause) {
  const Dispute dispute = reduced.dispute(subject_.profile);
  const std::string id = cause.id();
  Witness witness{.id = id,
                  .cause = std::move(cause),
                  .original = original.trial,
                  .reduced = reduced.trial,
                  .original_tokens = tokens_in(subject_, original.trial),
                  .tokens = tokens_in(subject_, reduced.trial),
                  .rules = subject_.rules().names_of(reduced.rules)};
  witness.reduced.request.limits = subject_.limits;
  witness.diagnosis =
      describe_dispute(oracle_, reduced.lineup, witness.reduced, reduced.examination, dispute);
  witness.diagnosis.pass = reduced.symptom.pass;
  witness.diagnosis.flaky = reduced.symptom.kind == FailureKind::flaky;
  witness.diagnosis.leftover_state = reduced.symptom.kind == FailureKind::leftover_state;
  witness.reproduction_flags = reproduction_flags(oracle_, dispute.lineup(), witness.reduced);
  return witness;
}

Witness Triage::explain(const Failure& original, const Failure& reduced, const Breakage& breakage,
                        std::span<const Witness> earlier) {
  const Symptom& symptom = reduced.symptom;
  const std::vector<std::string> known = breakage.explain(symptom, reduced.rules, subject_.profile);
  for (const Witness& witness : earlier) {
    if (!known.empty() && witness.cause.id() == known[0]) return write_up(original, reduced, witness.cause);
  }
  if (!symptom.pass.empty() || symptom.kind >= FailureKind::flaky || reduced.rules.empty())
    return write_up(original, reduced, Cause::of(symptom, {}, subject_.rules(), Proof::experiment));

  ExperimentPlan plan{.forbidden = breakage.forbidden(symptom.engine, reduced.rules),
                      .relatives = {original.rules},
                      .sound = breakage.sound,
                      .tests = effort_for(reduced).for_experiment,
                      .seconds = seconds_ * (1 - kReducingShare)};
  for (const Witness& witness : earlier) {
    if (witness.retired || witness.cause.proof == Proof::probes || witness.cause.symptom != symptom) continue;
    if (auto rules = rules_named(subject_.rules(), witness.rules))
      plan.relatives.push_back(std::move(*rules));
  }
  return write_up(original, reduced, find_cause(lab_, reduced, plan));
}

Witness Triage::investigate(const Failure& failure, const Breakage& breakage,
                            std::span<const Witness> earlier) {
  if (failure.symptom.kind == FailureKind::leftover_state || failure.is_elusive)
    return explain(failure, failure, breakage, earlier);
  const ShrinkPlan plan{.forbidden = breakage.forbidden(failure.symptom.engine, failure.rules),
                        .tests = effort_for(failure).for_reduction,
                        .seconds = seconds_ * kReducingShare};
  return explain(failure, shrink(lab_, failure, plan), breakage, earlier);
}

Witness Triage::follow_up(const Suspicion& suspicion, const Breakage& breakage,
                          std::span<const Witness> earlier) {
  // So many probes do not all fail by chance. Fewer may have met a bug that depends on their values, and
  // then the reduced program can do without the rule.
  constexpr std::size_t kConvincing = 4;
  const Failure& failure = suspicion.failure;
  if (!suspicion.rule) return investigate(failure, breakage, earlier);
  const RuleSet rule{*suspicion.rule};
  const Cause cause = Cause::of(failure.symptom, rule, subject_.rules(), Proof::probes);
  if (subject_.rules()[*suspicion.rule].rejects) return write_up(failure, failure, cause);

  const ShrinkPlan plan{.forbidden = breakage.forbidden(failure.symptom.engine, failure.rules),
                        .required = suspicion.failing >= kConvincing ? rule : RuleSet{},
                        .tests = effort_for(failure).for_probe,
                        .seconds = seconds_ * kReducingShare};
  const Failure reduced = shrink(lab_, failure, plan);
  if (reduced.rules.includes(rule)) return write_up(failure, reduced, cause);
  return explain(failure, reduced, breakage, earlier);
}

}  // namespace burdiff
