#include "fuzz/triage/confirm.h"

namespace burdiff {

std::optional<Failure> confirm(Lab& lab, Failure failure) {
  const Profile profile = lab.subject.profile;
  Symptom& symptom = failure.symptom;
  if (symptom.kind == FailureKind::leftover_state) return failure;
  if (symptom.kind == FailureKind::hang) {
    const Test test{.trial = failure.trial, .lineup = failure.lineup, .unchecked = true};
    for (Failure& again : failures_in(test, lab.run_one(test))) {
      if (again.symptom.engine != symptom.engine) continue;
      again.rules = failure.rules;
      return again.symptom.kind == FailureKind::hang ? std::optional(again) : confirm(lab, again);
    }
    return std::nullopt;
  }

  const Dispute dispute = failure.dispute(profile);
  const std::size_t repeats = dispute.suspect.runs_commands() ? 2 : 6;
  const Test test{.trial = failure.trial, .lineup = dispute.lineup(), .sought = symptom, .unchecked = true};
  std::size_t failed = 0;
  std::size_t same = 0;
  // A command's repeats run alone: it may fail only because two of it get in each other's way.
  std::vector<TestOutcome> outcomes =
      lab.run_all(std::vector(dispute.suspect.runs_commands() ? 1 : repeats, test));
  if (outcomes.size() < repeats) outcomes.push_back(lab.run_one(test));
  for (const TestOutcome& again : outcomes) {
    if (!again.shows(symptom)) continue;
    ++failed;
    same += compare(dispute.actual, again.examination.outcomes.back(), profile) ? 0 : 1;
  }
  // A pass that reads what is not there gives other garbage each time, and is still the one to blame.
  if (same == repeats || (!symptom.pass.empty() && failed > 0)) return failure;
  if (failed == 0 && dispute.suspect.is_server()) {
    symptom = {symptom.engine, FailureKind::leftover_state};
  } else {
    symptom = {symptom.engine, FailureKind::flaky, symptom.crash};
    failure.is_elusive = failed == 0 && dispute.suspect.runs_commands();
    if (failure.is_elusive) lab.run_singly();
  }
  return failure;
}

}  // namespace burdiff
