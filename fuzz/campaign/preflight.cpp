#include "fuzz/campaign/preflight.h"

#include <fmt/core.h>

namespace burdiff {
namespace {

/// What is wrong and what to try, or "". An answer that is only misspelt is a finding, not a failure.
std::string explain_failure(const Subject& subject, const Contender& contender, const Outcome& outcome) {
  const std::string& wanted = subject.kit.trivial_output;
  const std::string flags_advice = contender.command.find("{file}") != std::string::npos
                                       ? ""
                                       : fmt::format(
                                             ". It was given --lang {} --seed N --fuel N FILE; if it takes "
                                             "other flags, put {{file}} in its command",
                                             subject.language.name);
  const std::string said = outcome.message.empty() ? "" : " (" + escape(outcome.message) + ")";
  if (outcome.status == Status::timed_out)
    return fmt::format("it gave no answer in {} s; see --timeout", subject.limits.seconds);
  if (outcome.status == Status::crashed) return "it " + escape(outcome.message) + flags_advice;
  if (outcome.status != Status::halted) {
    return fmt::format("its exit code says that it {}{}{}", describe_ending(outcome), said, flags_advice);
  }
  if (outcome.output.find(wanted.substr(0, wanted.find('\n'))) != std::string::npos) return "";
  const std::string got =
      outcome.output.empty() ? "gave no output" : "printed \"" + escape(outcome.output.substr(0, 100)) + "\"";
  return fmt::format("it {}{}, where \"{}\" was expected on standard output{}", got, said, escape(wanted),
                     flags_advice);
}

}  // namespace

void preflight(const Subject& subject) {
  Oracle oracle(subject.registry, subject.language, subject.settings.profile);
  const Trial trial{.source = {"trivial", subject.kit.trivial_program},
                    .request = {.fuel = subject.kit.fuel, .limits = subject.limits}};
  for (const Contender& contender : subject.lineup) {
    if (contender.kind != nullptr) continue;
    std::string failure;
    try {
      failure = explain_failure(subject, contender, oracle.run(contender, trial));
    } catch (const Trouble& trouble) {
      failure = trouble.what();
    }
    if (failure.empty()) continue;
    const std::string& program = trial.source.text;
    throw Trouble(fmt::format("the engine '{}' cannot run the trivial program `{}`: {}", contender.name,
                              escape(program.substr(0, program.find_last_not_of('\n') + 1)), failure));
  }
}

}  // namespace burdiff
