#include "fuzz/run/preflight.h"

#include <fmt/core.h>

#include "fuzz/oracle/oracle.h"
#include "fuzz/oracle/stopwatch.h"

namespace burdiff {
namespace {

/// What is wrong and what to try, or "". An answer that is only misspelt is a finding, not a failure.
std::string explain_failure(const Subject& subject, const Contender& contender, const Outcome& outcome) {
  const std::string& wanted = subject.kit.trivial_output;
  const std::string flags_advice = !contender.kind->process.value_or(ProcessTraits{}).takes_flags
                                       ? ""
                                       : fmt::format(
                                             ". It was given --lang {} --seed N --fuel N FILE; if it takes "
                                             "other flags, put {{file}} in its command",
                                             subject.language.name);
  const std::string said = outcome.message.empty() ? "" : " (" + escape(outcome.message) + ")";
  if (outcome.output.find(wanted.substr(0, wanted.find('\n'))) != std::string::npos) return "";
  if (outcome.status == Status::timed_out)
    return fmt::format("it gave no answer in {} s; see --timeout", subject.limits.seconds);
  if (outcome.status == Status::crashed)
    return (outcome.cause == kBuildFailure ? "its build " : "it ") + escape(outcome.message) + flags_advice;
  if (outcome.status != Status::halted) {
    return fmt::format("its exit code says that it {}{}{}", describe_ending(outcome), said, flags_advice);
  }
  const std::string got =
      outcome.output.empty() ? "gave no output" : "printed \"" + escape(outcome.output.substr(0, 100)) + "\"";
  return fmt::format("it {}{}, where \"{}\" was expected on standard output{}", got, said, escape(wanted),
                     flags_advice);
}

/// An engine may lack just what the trivial program needs.
bool passes_an_early_probe(const Subject& subject, const Contender& contender, Oracle& oracle) {
  constexpr RuleId kEarlyRules = 4;
  for (RuleId rule = 0; rule < kEarlyRules; ++rule) {
    Trial trial = trial_of(subject.kit, subject.rules()[rule].probes.front());
    trial.request.limits = subject.limits;
    const Examination examination = oracle.examine({oracle.reference(), contender}, trial);
    if (examination.judgement.verdict == Verdict::agree && !examination.outcomes[0].output.empty())
      return true;
  }
  return false;
}

}  // namespace

double preflight(const Subject& subject) {
  constexpr double kInProcessSeconds = 0.05;
  constexpr double kCommandSeconds = 0.25;
  constexpr double kMargin = 4;
  Oracle oracle(subject.registry, subject.language, subject.profile, TimeOuts::believe);
  const Trial trial{.source = {"trivial", subject.kit.trivial_program},
                    .request = {.fuel = subject.kit.fuel, .limits = subject.limits}};
  double patience = kInProcessSeconds;
  for (const Contender& contender : subject.lineup) {
    if (!contender.is_process()) continue;
    std::string failure;
    try {
      const Stopwatch clock;
      const Outcome outcome = oracle.run(contender, trial);
      patience = std::max(patience, kCommandSeconds + kMargin * clock.seconds());
      failure = explain_failure(subject, contender, outcome);
      if (failure.empty() ||
          (outcome.status != Status::timed_out && passes_an_early_probe(subject, contender, oracle)))
        continue;
    } catch (const Trouble& trouble) {
      failure = trouble.what();
    }
    const std::string& program = trial.source.text;
    throw Trouble(fmt::format("the engine '{}' cannot run the trivial program `{}`: {}", contender.name,
                              escape(program.substr(0, program.find_last_not_of('\n') + 1)), failure));
  }
  return patience;
}

}  // namespace burdiff
