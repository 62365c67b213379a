#include "fuzz/triage/write_up.h"

#include <fmt/format.h>

#include "fuzz/cause/wording.h"
#include "fuzz/kit/near_valid.h"
#include "fuzz/oracle/reproduce.h"
#include "fuzz/run/preparation.h"

namespace burdiff {
namespace {

/// In text that is refused, each character counts as one.
std::uint64_t tokens_in(const Subject& subject, const Trial& trial) {
  try {
    return subject.kit.count_tokens(*subject.language.read(trial.source));
  } catch (const Rejection&) {
    return characters_of(trial.source.text).size();
  }
}

}  // namespace

Diagnosis diagnose(Runs& runs, const Failure& failure, const std::string& pass) {
  Diagnosis diagnosis = runs.describe(failure);
  diagnosis.pass = pass;
  diagnosis.flaky = failure.mark == Mark::flaky;
  diagnosis.leftover_state = failure.mark == Mark::leftover_state;
  return diagnosis;
}

std::string answer_of(const Failure& failure) {
  const Outcome& actual = failure.dispute.actual;
  return fmt::format("{:08x}", stable_hash(fmt::format("{} {} {}", name_of(actual.status),
                                                       failure.dispute.difference.name(), actual.output)));
}

Witness write_up(const Subject& subject, Runs& runs, const Failure& original, const Failure& reduced,
                 const Cause& cause) {
  Failure shown = reduced;
  shown.trial = rewritten(subject, reduced.trial, reduced.setting.rewrites);
  shown.trial.request.limits = subject.limits;
  // The engine's label says which passes must be off, and a later campaign goes by that to run the program
  // again.
  shown.lineup = lineup_under(reduced.lineup, reduced.setting);
  shown.dispute.suspect = lineup_under({reduced.dispute.suspect}, reduced.setting).front();
  const RuleTable& table = subject.rules();
  Witness witness{
      .id = cause.id(),
      .cause = cause,
      .title = title_of(cause, manner_of(reduced.dispute)),
      .manner = manner_of(reduced.dispute),
      .original = rewritten(subject, original.trial, original.setting.rewrites),
      .reduced = shown.trial,
      .earlier = reduced.earlier,
      .tokens = tokens_in(subject, shown.trial),
      .rules = table.names_of(reduced.rules),
      .within = table.names_of(table.with_broader(rules_named(table, cause.rules).value_or(RuleSet{}))),
      .diagnosis = diagnose(runs, shown, cause.pass),
      .answer = answer_of(reduced)};
  if (!cause.earlier_passes.empty()) witness.notes.push_back(earlier_passes_in_words(cause));
  const std::string prefix = cause.symptom.engine + ":";
  for (const std::string& pass : reduced.setting.passes_off) {
    if (pass.starts_with(prefix)) witness.passes_off.push_back(pass.substr(prefix.size()));
  }
  if (!witness.passes_off.empty()) witness.notes.push_back(passes_off_in_words(witness.passes_off));
  witness.original_tokens = tokens_in(subject, witness.original);
  std::string& flags = witness.reproduction_flags;
  flags = reproduction_flags(subject.language, subject.profile,
                             lineup_under(reduced.dispute.lineup(), reduced.setting), shown.trial);
  // Each of several files states its own seed and fuel.
  if (const std::size_t seed = flags.find("--seed"); !witness.earlier.empty())
    flags.erase(seed, flags.find("--engines") - seed);
  return witness;
}

}  // namespace burdiff
