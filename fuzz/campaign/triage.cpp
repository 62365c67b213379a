#include "fuzz/campaign/triage.h"

#include "fuzz/oracle/reproduce.h"
#include "fuzz/reduce/same_disagreement.h"

namespace burdiff {
namespace {

constexpr int kFlakyRepeats = 12;

/// Tries more than once, since a flaky engine is sometimes right.
std::optional<Examination> repeat_disagreement(Oracle& oracle, const Lineup& lineup, const Trial& trial) {
  for (int i = 0; i < kFlakyRepeats; ++i) {
    Examination examination = oracle.examine(lineup, trial);
    if (examination.judgement.verdict == Verdict::disagree) return examination;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Witness> make_witness(Oracle& oracle, const Subject& subject, const Failure& failure,
                                    const ReducerOptions& options) {
  const Lineup& lineup = failure.lineup.empty() ? subject.lineup : failure.lineup;
  Witness witness{.campaign_seed = subject.settings.seed,
                  .run = failure.run,
                  .bucket = failure.bucket,
                  .original = subject.trial(failure.run)};
  witness.reduced = witness.original;
  const bool was_flaky = failure.bucket.ends_with(": flaky");
  std::optional<Examination> examination = repeat_disagreement(oracle, lineup, witness.original);
  if (!examination && !was_flaky) return std::nullopt;

  if (examination) {
    const Dispute dispute = dispute_of(lineup, *examination, oracle.profile());
    const bool flaky = was_flaky || is_flaky(oracle, dispute, witness.original, kFlakyRepeats);
    const std::string pass = flaky ? "" : blame_pass(oracle, dispute, witness.original);
    const Trial reduced = reduce_dispute(oracle, subject.kit, dispute, pass, witness.original, options);
    // On the whole lineup, the reduced program might set other engines against each other.
    const auto again = repeat_disagreement(oracle, lineup, reduced);
    if (again && dispute_of(lineup, *again, oracle.profile()).suspect.name == dispute.suspect.name) {
      witness.reduced = reduced;
      examination = again;
    }
    witness.diagnosis = diagnose(oracle, lineup, witness.reduced, *examination);
    witness.diagnosis.flaky |= flaky;
    if (!pass.empty()) witness.diagnosis.pass = pass;
    witness.reproduction_flags = reproduction_flags(
        oracle, dispute_of(lineup, *examination, oracle.profile()).lineup(), witness.reduced);
  } else {
    const std::string engine = failure.bucket.substr(0, failure.bucket.find(':'));
    witness.diagnosis = {.engine = engine,
                         .aspect = "status",
                         .summary = engine + " disagreed once, and not when asked again",
                         .flaky = true};
    witness.reproduction_flags = reproduction_flags(oracle, lineup, witness.reduced);
  }

  const auto program = subject.language.read(witness.reduced.source);
  witness.original_tokens = subject.kit.count_tokens(*subject.language.read(witness.original.source));
  witness.tokens = subject.kit.count_tokens(*program);
  // A program that traps is often tiny, and would otherwise seem to explain every other finding.
  for (const Diagnosis::Camp& camp : witness.diagnosis.camps) {
    if (camp.status == name_of(Status::trapped) && witness.diagnosis.aspect != "output")
      witness.features.insert("trap");
  }
  return witness;
}

}  // namespace burdiff
