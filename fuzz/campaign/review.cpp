#include "fuzz/campaign/review.h"

#include "engines/process/command.h"
#include "fuzz/cause/blame.h"
#include "fuzz/kit/near_valid.h"
#include "fuzz/store/older.h"
#include "fuzz/triage/cures.h"
#include "fuzz/triage/numbers.h"
#include "fuzz/triage/write_up.h"

namespace burdiff {
namespace {

/// A stored program, as it fares now.
struct Retrial {
  Result result;
  /// Of the engine that it was stored for.
  std::optional<Failure> failure;

  /// If not, the engines could not be compared.
  [[nodiscard]] bool passed() const {
    return !failure && result.examination.judgement.verdict != Verdict::inconclusive;
  }
};

/// `contender` is the label of the engine that failed. A failure that took a C compiler needs it again.
Retrial retry(Casebook& casebook, const Trial& trial, const Symptom& symptom, const std::string& contender) {
  const Subject& subject = casebook.subject;
  Test test{.trial = trial,
            .lineup = subject.lineup,
            .check = Check::lenient,
            .hasty = symptom.kind == FailureKind::hang};
  // Its program may fail only while a pass with another bug is off.
  for (std::size_t at = contender.find(":no-"); at != contender.npos; at = contender.find(":no-", at + 1))
    test.setting.passes_off.push_back(symptom.engine + ":" +
                                      contender.substr(at + 4, contender.find(':', at + 1) - at - 4));
  // A server's crash may have been one that it shows only as it exits.
  test.trial.request.ends_process = symptom.kind == FailureKind::crash;
  const auto is_own_probe = [&](const ProbeBook::Page& page) {
    return page.probe->text == trial.source.text;
  };
  if (subject.tries_invalid_text() && rejection_of(subject.language, trial.source) &&
      std::ranges::none_of(casebook.book.pages, is_own_probe))
    test.check = Check::invalid;
  for (const Contender& each : subject.lineup) {
    if (!each.kind->emits("c") || !contender.starts_with(each.name + ":")) continue;
    for (const char* compiler : {"gcc", "clang"}) {
      Contender compiling = each;
      compiling.options.compiler = compiler;
      if (compiling.label() == contender && each.label() != contender && command_exists(compiler))
        test.lineup.push_back(compiling);
    }
  }
  Retrial retrial{casebook.runs.run_one(test)};
  for (Failure& failure : failures_in(test, retrial.result, subject.profile)) {
    if (failure.symptom.engine == symptom.engine) retrial.failure = std::move(failure);
  }
  // The observer sees no rules in text that it rejects, but a probe of such text knows its own.
  for (const ProbeBook::Page& page : casebook.book.pages) {
    if (retrial.failure && subject.rules()[page.rule].rejects &&
        trial_of(subject.kit, *page.probe).source.text == trial.source.text)
      retrial.failure->rules = subject.rules().with_broader({page.rule});
  }
  return retrial;
}

/// A stored cause, if it covers the failure of its own program still. An edit to the engine moves the lines
/// of its source, so a crash may have moved to another place.
std::optional<Cause> standing_cause(Casebook& casebook, Cause cause, const Failure& failure) {
  if (cause.symptom.crash.text() == failure.symptom.crash.text()) cause.symptom.crash = failure.symptom.crash;
  if (cause.symptom != failure.symptom) return std::nullopt;
  auto [sighting, rows] = casebook.examiner.sift(failure, cause.basis() == Basis::rewrites);
  sighting.mark = cause.mark;
  try_earlier_passes(casebook.runs, failure, cause.pass, cause.earlier_passes, rows);
  // One run tells nothing of a failure that comes and goes.
  sighting.earlier_passes =
      cause.mark == Mark::none
          ? earlier_curing_passes({.passes = passes_of(failure), .rows = std::move(rows)})
          : cause.earlier_passes;
  sighting.shape = shape_of(casebook.subject.language, failure);
  return covers(cause, sighting) ? std::optional(cause) : std::nullopt;
}

/// It returns whether the entry is fixed.
bool review(Casebook& casebook, const KnownFinding& entry) {
  const Subject& subject = casebook.subject;
  const Symptom& symptom = entry.cause.symptom;
  // One that does not fail each time cannot be shown to be fixed.
  if (entry.language != subject.language.name ||
      (entry.cause.mark != Mark::none && entry.cause.basis() == Basis::none) ||
      std::ranges::count(subject.lineup, symptom.engine, &Contender::name) == 0)
    return false;
  const Retrial retrial = retry(casebook, entry.program, symptom, entry.contender);
  if (!retrial.result.admissible && !retrial.result.rules.empty()) return false;
  if (!retrial.failure) {
    if (entry.version < kCauseVersion) casebook.record.adopted[entry.key()] = "";
    // The portable profile compares less, so what it cannot see may be there still.
    return retrial.passed() && entry.cause.mark == Mark::none && subject.profile <= entry.profile;
  }
  const Failure& failure = *retrial.failure;
  const Provenance provenance{.origin = Origin::known_file};
  if (const auto cause =
          entry.version == kCauseVersion ? standing_cause(casebook, entry.cause, failure) : std::nullopt) {
    if (cause->key() != entry.key()) casebook.record.adopted[entry.key()] = cause->key();
    if (casebook.causes.find(cause->key()) == nullptr)
      casebook.file(write_up(subject, casebook.runs, failure, failure, *cause), provenance);
    return false;
  }
  const Cause sifted{.symptom = failure.symptom,
                     .pass = casebook.examiner.sift(failure).sighting.pass.value_or("")};
  const bool is_as_accepted =
      entry.version == kCauseVersion
          ? failure.symptom == symptom && answer_of(failure) == entry.answer
          : older::fails_as_accepted(entry, write_up(subject, casebook.runs, failure, failure, sifted),
                                     subject.profile);
  const std::vector<std::string> keys = casebook.examine(failure, provenance).causes;
  casebook.record.adopted[entry.key()] = is_as_accepted && !keys.empty() ? keys.back() : "";
  return false;
}

/// It returns whether the witness stays as it is.
bool review(Casebook& casebook, const Witness& old, bool engines_changed) {
  const Cause& cause = old.cause;
  const bool is_earned = old.version == kCauseVersion && cause.proof != Proof::unfinished;
  if (is_earned && casebook.causes.find(cause.key()) != nullptr)
    return old.id != cause.id() || std::ranges::none_of(casebook.record.witnesses, [&](const Witness& each) {
             return !each.retired && each.file != old.file && each.cause.key() == cause.key() &&
                    each.origin <= old.origin;
           });
  const auto keep = [&] {
    if (is_earned) casebook.causes.add(cause, old.since);
    return true;
  };
  const std::vector<Diagnosis::Camp>& camps = old.diagnosis.camps;
  // What does not fail each time is gone only if the engine has changed.
  if (cause.mark != Mark::none || camps.empty()) {
    if (!engines_changed) return keep();
    if (camps.empty()) return false;
  }
  if (!old.earlier.empty()) {
    const Subject& subject = casebook.subject;
    Test test{.trial = old.reduced,
              .lineup = {reference_of(subject.registry, subject.language)},
              .check = Check::lenient,
              .fresh = true,
              .earlier = old.earlier};
    test.trial.request.ends_process = cause.symptom.kind == FailureKind::crash;
    test.lineup.push_back(*std::ranges::find(subject.lineup, cause.symptom.engine, &Contender::name));
    if (casebook.runs.run_one(test).shows(cause.symptom)) return keep();
  }
  const Retrial retrial = retry(casebook, old.reduced, cause.symptom, camps.back().engines.back());
  if (!retrial.failure) return !retrial.passed() && keep();
  if (is_earned && retrial.failure->symptom == cause.symptom &&
      (!engines_changed || standing_cause(casebook, cause, *retrial.failure)))
    return keep();

  const Provenance provenance{old.origin, old.run, old.since, old.found_after_seconds};
  const std::vector<std::string> keys = casebook.examine(*retrial.failure, provenance).causes;
  // People may have an id of version 1 in scripts and trackers. One of version 2 may name a rule that only
  // stood by.
  const bool keeps_id = old.version == 1 || old.id != cause.id();
  if (const Witness* now = keys.empty() ? nullptr : casebook.witness_of(keys.back());
      now != nullptr && keeps_id) {
    Witness renamed = *now;
    renamed.id = old.id;
    casebook.file(std::move(renamed), provenance);
  }
  return false;
}

}  // namespace

void review_known(Casebook& casebook, std::size_t& left) {
  CampaignRecord& record = casebook.record;
  // A finding with no cause has several entries, and is fixed when they all are.
  std::map<std::string, bool> fixed;
  for (const KnownFinding& entry : casebook.known) {
    const bool is_fixed = review(casebook, entry);
    if (entry.language == record.settings.language)
      fixed.try_emplace(entry.id, true).first->second &= is_fixed;
    --left;
  }
  for (const auto& [id, is_fixed] : fixed) {
    if (is_fixed) record.fixed.push_back(id);
  }
  casebook.count_findings();
}

void review_witnesses(Casebook& casebook, const std::vector<std::string>& files, bool engines_changed,
                      std::size_t& left) {
  std::vector<Witness>& witnesses = casebook.record.witnesses;
  for (const std::string& file : files) {
    const Witness old = *std::ranges::find(witnesses, file, &Witness::file);
    const std::size_t causes = casebook.causes.entries().size();
    if (!review(casebook, old, engines_changed)) {
      // Examining it may have given the very same witness again.
      const auto now = std::ranges::find(witnesses, file, &Witness::file);
      now->retired = causes == casebook.causes.entries().size() ||
                     casebook.causes.find(now->cause.key()) == nullptr || now->version < kCauseVersion;
    }
    --left;
  }
  casebook.count_findings();
}

}  // namespace burdiff
