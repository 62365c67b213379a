#include "fuzz/campaign/casebook.h"

#include "engines/process/command.h"
#include "fuzz/campaign/record_json.h"
#include "fuzz/triage/confirm.h"

namespace burdiff {

Casebook::Casebook(Lab& lab, CampaignRecord& record, std::span<const KnownFinding> known,
                   std::function<double()> clock, double seconds)
    : lab_(lab),
      subject_(lab.subject),
      record_(record),
      known_(known),
      clock_(std::move(clock)),
      triage_(lab, seconds) {}

std::size_t Casebook::new_findings() const {
  const std::vector<Finding> findings = distinct_findings(record_);
  return std::count_if(findings.begin(), findings.end(),
                       [&](const Finding& each) { return !is_known(each, record_, known_); });
}

std::vector<std::string> Casebook::causes_of(const Failure& failure) const {
  return breakage_.explain(failure.symptom, failure.rules, subject_.profile);
}

const Witness& Casebook::witness_of(const std::string& cause) const {
  return *std::find_if(record_.witnesses.begin(), record_.witnesses.end(),
                       [&](const Witness& each) { return !each.retired && each.cause.id() == cause; });
}

void Casebook::file(Witness witness, Origin origin, std::uint64_t run, double found_after) {
  const std::string cause = witness.cause.id();
  const bool is_new = std::none_of(breakage_.entries.begin(), breakage_.entries.end(),
                                   [&](const Breakage::Entry& entry) { return entry.id == cause; });
  if (!is_new && witness.id == cause) return;
  if (is_new) breakage_.add(witness.cause, subject_.rules(), origin == Origin::generator ? run + 1 : 0);
  witness.origin = origin;
  witness.campaign_seed = record_.settings.seed;
  witness.run = run;
  witness.found_after_seconds = found_after;
  witness.file = witness_file_name(witness);
  std::erase_if(record_.witnesses, [&](const Witness& each) { return each.file == witness.file; });
  record_.witnesses.push_back(std::move(witness));
}

/// Such a bug depends on something that no rule names, and each failure would be filed under other rules.
bool Casebook::is_swamped_by(const Symptom& symptom) const {
  constexpr std::ptrdiff_t kMostGuesses = 8;
  const std::vector<Finding> findings = distinct_findings(record_);
  return std::count_if(findings.begin(), findings.end(), [&](const Finding& each) {
           const Cause& cause = each.witness.cause;
           return cause.symptom == symptom && cause.proof <= Proof::association &&
                  !is_known(each, record_, known_);
         }) >= kMostGuesses;
}

std::optional<std::vector<std::string>> Casebook::find_causes(const Failure& failure, Origin origin,
                                                              std::uint64_t run) {
  constexpr int kAttempts = 3;
  if (std::vector<std::string> causes = causes_of(failure); !causes.empty()) return causes;
  const double found_after = clock_();
  std::optional<Failure> steady = failure;
  try {
    steady = confirm(lab_, failure);
  } catch (const OutOfTime&) {
    if (failure.symptom.kind == FailureKind::hang) steady.reset();
    record_.unsettled += steady ? 0 : 1;
  }
  if (!steady) return std::nullopt;
  // The reduction may end at another bug than the one that it began with.
  for (int attempt = 0; attempt < kAttempts && causes_of(*steady).empty() && !is_swamped_by(steady->symptom);
       ++attempt) {
    const bool last = attempt + 1 == kAttempts;
    file(last ? triage_.explain(*steady, *steady, breakage_, record_.witnesses)
              : triage_.investigate(*steady, breakage_, record_.witnesses),
         origin, run, found_after);
  }
  return causes_of(*steady);
}

std::optional<std::vector<std::string>> Casebook::settle(const Failure& failure, std::uint64_t run) {
  return find_causes(failure, Origin::generator, run);
}

std::vector<std::string> Casebook::settle_death(const Trial& draft, std::uint64_t run) {
  const std::string reference = reference_of(subject_.registry, subject_.language).name;
  Test test = test_of(draft, "");
  test.blind = true;
  for (const Failure& failure : failures_in(test, lab_.run_one(test))) {
    if (failure.symptom.engine != reference) continue;
    if (auto causes = settle(failure, run)) return *causes;
  }
  const Symptom symptom{reference, FailureKind::crash, CrashSignature("died or hung under the generator")};
  Witness witness{.cause = Cause::of(symptom, {}, subject_.rules(), Proof::experiment),
                  .original = draft,
                  .reduced = draft};
  witness.id = witness.cause.id();
  witness.diagnosis = {
      .engine = reference,
      .difference = {Aspect::crash},
      .summary = reference + " died or hung as the generator ran it; this is as far as the program got"};
  witness.reproduction_flags = "--lang " + subject_.language.name;
  std::vector<std::string> causes{witness.id};
  file(std::move(witness), Origin::generator, run, clock_());
  return causes;
}

void Casebook::probe(const RuleSet& rules, std::size_t most_findings) {
  Prober prober(lab_);
  std::size_t found = 0;
  const double start = clock_();
  std::vector<double> times;
  prober.run(rules, [&](const Cause& cause) {
    times.push_back(clock_());
    const auto names_it = [&](const KnownFinding& entry) {
      return !entry.cause || entry.cause->id() == cause.id();
    };
    return std::none_of(known_.begin(), known_.end(), names_it) && ++found >= most_findings;
  });
  record_.unsettled += prober.has_unsettled_hang() ? 1 : 0;

  breakage_.sound = prober.breakage().sound;
  // Reduction waits until now, so that it knows all the broken rules, and delays no probe.
  std::size_t number = 0;
  for (const Suspicion& suspicion : prober.suspicions()) {
    const double found_after = number < times.size() ? times[number] : start;
    const bool placed = number++ < times.size();
    if (!placed && new_findings() >= most_findings) break;
    if (suspicion.failing == 0) {
      find_causes(suspicion.failure, Origin::probe, 0);
    } else if (placed || causes_of(suspicion.failure).empty()) {
      Breakage all = prober.breakage();
      all.entries.insert(all.entries.begin(), breakage_.entries.begin(), breakage_.entries.end());
      Witness witness = triage_.follow_up(suspicion, all, record_.witnesses);
      witness.probe_hits = suspicion.failing;
      file(std::move(witness), Origin::probe, 0, found_after);
    }
  }

  breakage_.lacking = prober.book().unsupported_rules();
  record_.rules.clear();
  for (RuleId rule = 0; rule < subject_.rules().size(); ++rule) {
    if (rules.contains(rule) || !subject_.rules()[rule].rejects)
      record_.rules.push_back(prober.book().result_of(rule, breakage_));
  }
}

/// A failure that took a C compiler needs it again.
Test Casebook::test_of(const Trial& trial, const std::string& contender) const {
  Test test{.trial = trial, .lineup = subject_.lineup, .impatient = true, .unchecked = true};
  for (const Contender& each : subject_.lineup) {
    if (each.kind == nullptr || !contender.starts_with(each.name + ":")) continue;
    for (const char* compiler : {"gcc", "clang"}) {
      Contender compiling = each;
      compiling.options.compiler = compiler;
      if (compiling.label() == contender && each.label() != contender && command_exists(compiler))
        test.lineup.push_back(compiling);
    }
  }
  return test;
}

void Casebook::review(Witness old, bool engines_changed) {
  const Symptom symptom = old.cause.symptom;
  const bool has_cause = old.cause.proof != Proof::unfinished;
  const Test test =
      test_of(old.reduced, old.diagnosis.camps.empty() ? "" : old.diagnosis.camps.back().engines.back());
  const TestOutcome outcome = lab_.run_one(test);
  // What does not fail each time is gone only if the engine has changed.
  const bool stays =
      symptom.kind >= FailureKind::flaky || old.diagnosis.camps.empty()
          ? !engines_changed
          : has_cause && (outcome.shows(symptom) || (outcome.symptoms.empty() && !outcome.agreed()));
  const std::vector<std::string> explained = breakage_.explain(symptom, outcome.rules, subject_.profile);
  const bool is_own = std::count(explained.begin(), explained.end(), old.cause.id()) > 0;
  const bool superseded =
      !is_own && std::any_of(explained.begin(), explained.end(), [&](const std::string& cause) {
        return witness_of(cause).cause.proof == Proof::probes;
      });
  if (stays && !superseded) {
    if (!is_own && !old.features)
      breakage_.add(old.cause, subject_.rules(), old.origin == Origin::generator ? old.run + 1 : 0);
    std::erase_if(record_.witnesses, [&](const Witness& each) { return each.file == old.file; });
    record_.witnesses.push_back(std::move(old));
    return;
  }
  for (const Failure& failure : failures_in(test, outcome)) {
    const std::optional<std::vector<std::string>> causes = find_causes(failure, old.origin, old.run);
    if (!old.features || failure.symptom.engine != symptom.engine || !causes || causes->empty()) continue;
    // People may have the old id in scripts and trackers.
    Witness renamed = triage_.write_up(failure, failure, witness_of(causes->back()).cause);
    renamed.id = old.id;
    file(std::move(renamed), old.origin, old.run, old.found_after_seconds);
  }
  old.retired = true;
  if (std::none_of(record_.witnesses.begin(), record_.witnesses.end(),
                   [&](const Witness& each) { return each.file == old.file; }))
    record_.witnesses.push_back(std::move(old));
}

void Casebook::review(const KnownFinding& entry) {
  const std::string& engine = entry.signature.engine;
  const auto takes_part = [&](const Contender& contender) { return contender.name == engine; };
  // One that does not fail each time cannot be shown to be fixed.
  if (entry.language != subject_.language.name || entry.signature.kind >= FailureKind::flaky ||
      std::none_of(subject_.lineup.begin(), subject_.lineup.end(), takes_part))
    return;
  const Test test = test_of(entry.program, entry.contender);
  const TestOutcome outcome = lab_.run_one(test);
  if (!outcome.admissible && !outcome.rules.empty()) return;
  if (!entry.cause) record_.adopted[entry.id] = "";
  const std::vector<Failure> failures = failures_in(test, outcome);
  const auto failure = std::find_if(failures.begin(), failures.end(),
                                    [&](const Failure& each) { return each.symptom.engine == engine; });
  if (failure == failures.end()) {
    if (outcome.examination.judgement.verdict != Verdict::inconclusive) record_.fixed.push_back(entry.id);
  } else if (entry.cause) {
    if (failure->symptom == entry.cause->symptom && causes_of(*failure).empty())
      file(triage_.write_up(*failure, *failure, *entry.cause), Origin::known_file, 0, clock_());
  } else if (fails_as_accepted(entry, failure->symptom, triage_.write_up(*failure, *failure, {}).diagnosis,
                               subject_.profile)) {
    const std::optional<std::vector<std::string>> causes = find_causes(*failure, Origin::known_file, 0);
    if (causes && !causes->empty()) record_.adopted[entry.id] = causes->back();
  }
}

void Casebook::open(const RuleSet& rules, std::size_t most_findings, bool engines_changed) {
  // Of version 1, only the witness that a finding shows is looked at.
  const std::vector<Finding> shown = version1::findings_of(record_.witnesses);
  const auto is_shown = [&](const Witness& witness) {
    return std::any_of(shown.begin(), shown.end(),
                       [&](const Finding& each) { return each.witness.file == witness.file; });
  };
  std::vector<Witness> earlier = std::exchange(record_.witnesses, {});
  std::stable_partition(earlier.begin(), earlier.end(),
                        [&](const Witness& each) { return !each.features || is_shown(each); });
  auto next = earlier.begin();
  const auto keep_the_rest = [&] {
    for (; next != earlier.end(); ++next) {
      const auto has_file = [&](const Witness& each) { return each.file == next->file; };
      if (std::none_of(record_.witnesses.begin(), record_.witnesses.end(), has_file))
        record_.witnesses.push_back(*next);
    }
  };
  record_.fixed.clear();
  record_.adopted.clear();
  record_.unsettled = 0;
  try {
    probe(rules, most_findings);
    for (; next != earlier.end() && (!next->features || is_shown(*next)); ++next) {
      if (!next->retired) {
        review(*next, engines_changed);
      } else if (std::none_of(record_.witnesses.begin(), record_.witnesses.end(),
                              [&](const Witness& each) { return each.file == next->file; })) {
        record_.witnesses.push_back(*next);
      }
    }
    for (auto unshown = next; unshown != earlier.end(); ++unshown) unshown->retired = true;
    keep_the_rest();
    for (const KnownFinding& entry : known_) review(entry);
  } catch (...) {
    keep_the_rest();
    throw;
  }
}

}  // namespace burdiff
