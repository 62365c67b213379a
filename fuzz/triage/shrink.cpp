#include "fuzz/triage/shrink.h"

namespace burdiff {

Failure shrink(Lab& lab, const Failure& failure, const ShrinkPlan& plan) {
  // Candidates that the reference rules out are cheap, but not free: they are counted by their size.
  constexpr std::size_t kBytesPerTest = 40'000;
  constexpr std::size_t kLeastBytes = 200;
  const Subject& subject = lab.subject;
  const Dispute dispute = failure.dispute(subject.profile);
  Symptom sought = symptom_of(dispute);
  sought.pass = failure.symptom.pass;
  const bool reference_dies = sought.kind != FailureKind::wrong_result &&
                              sought.engine == reference_of(subject.registry, subject.language).name;
  const bool hangs = sought.kind == FailureKind::hang;
  Test pattern{.lineup = dispute.lineup(),
               .forbidden = plan.forbidden,
               .required = plan.required,
               .sought = sought,
               .impatient = true,
               .blind = reference_dies};

  const Stopwatch clock;
  Failure best = failure;
  std::size_t tests = 0;
  std::size_t bytes = 0;
  const auto holds = [&](const Test& test, const TestOutcome& outcome) {
    if (!outcome.shows(sought)) return false;
    const Failure now{.lineup = test.lineup, .symptom = sought, .examination = outcome.examination};
    return !plan.keep_aspect || now.dispute(subject.profile).difference.aspect == dispute.difference.aspect;
  };
  std::optional<Failure> latest;
  const Search search = [&](const Candidates& next) {
    Found found;
    std::size_t index = 0;
    const auto draw = [&]() -> std::optional<Test> {
      std::optional<Trial> trial = next();
      if (!trial) return std::nullopt;
      pattern.trial = std::move(*trial);
      return pattern;
    };
    const auto take = [&](const Test& test, TestOutcome outcome) {
      tests += outcome.ran ? 1 : 0;
      bytes += std::max(test.trial.source.text.size(), kLeastBytes);
      found.last = tests >= plan.tests ||
                   bytes / kBytesPerTest >= std::min<std::size_t>(plan.tests, UINT32_MAX) ||
                   clock.seconds() > plan.seconds;
      if (holds(test, outcome)) {
        found.index = index;
        latest = {test.trial, std::move(outcome.rules), test.lineup, failure.symptom,
                  std::move(outcome.examination)};
      }
      ++index;
      return !found.index && !found.last;
    };
    try {
      lab.run(draw, take);
    } catch (const OutOfTime&) {
      found.last = true;
    }
    return found;
  };
  const auto keep = [&](const Trial& trial, std::size_t tokens) {
    best = *latest;
    if (plan.on_progress) plan.on_progress(trial, tokens);
  };
  reduce(subject.language, subject.kit, failure.trial, search,
         {.reduce_settings = subject.profile == Profile::exact,
          .may_run_reference = !reference_dies,
          .on_progress = keep});
  if (!latest) return failure;

  // The whole lineup has its say, and impatience may have taken a slow run for a hang.
  if (!hangs && failure.lineup.size() == best.lineup.size()) return best;
  try {
    const Test last{.trial = best.trial,
                    .lineup = failure.lineup,
                    .sought = sought,
                    .unchecked = true,
                    .blind = reference_dies};
    TestOutcome outcome = lab.run_one(last);
    if (outcome.shows(sought))
      return {best.trial, best.rules, failure.lineup, failure.symptom, std::move(outcome.examination)};
  } catch (const OutOfTime&) {
    return hangs ? failure : best;
  }
  return hangs ? failure : best;
}

}  // namespace burdiff
