#include "fuzz/triage/inquiry.h"

#include "fuzz/triage/preflight.h"
#include "fuzz/triage/triage.h"

namespace burdiff {

Inquiry::Inquiry(Subject subject, std::size_t jobs)
    : subject_(std::move(subject)), lab_(subject_, jobs, preflight(subject_)), prober_(lab_) {}

void Inquiry::allow(double seconds) {
  lab_.on_wait = [seconds, clock = Stopwatch()] {
    if (clock.seconds() > seconds) throw OutOfTime{};
  };
}

const Breakage& Inquiry::probe(const RuleSet& used, double seconds) {
  allow(seconds);
  prober_.run(used);
  return prober_.breakage();
}

RuleSet Inquiry::likely_rules(const Trial& trial, const std::string& engine, double seconds) {
  RuleSet likely;
  try {
    allow(seconds);
    const Test test{.trial = trial, .lineup = subject_.lineup, .unchecked = true};
    for (const Failure& failure : failures_in(test, lab_.run_one(test))) {
      if (failure.symptom.engine != engine) continue;
      prober_.run(failure.rules);
      const Breakage& breakage = prober_.breakage();
      const std::vector<std::string> causes =
          breakage.explain(failure.symptom, failure.rules, subject_.profile);
      for (const Breakage::Entry& entry : breakage.entries) {
        if (std::count(causes.begin(), causes.end(), entry.id) > 0) likely |= entry.rules;
      }
      if (!causes.empty()) break;
      const Cause cause = Triage(lab_, seconds).investigate(failure, breakage, {}).cause;
      if (cause.proof != Proof::unfinished)
        likely = rules_named(subject_.rules(), cause.rules).value_or(likely);
    }
  } catch (const OutOfTime&) {
    // The disagreement is shown without a rule.
  }
  lab_.rest();
  return likely;
}

}  // namespace burdiff
