#include "fuzz/triage/examiner.h"

#include "fuzz/cause/blame.h"
#include "fuzz/run/confirm.h"
#include "fuzz/run/effort.h"
#include "fuzz/run/preparation.h"
#include "fuzz/triage/cures.h"
#include "fuzz/triage/numbers.h"
#include "fuzz/triage/parting.h"
#include "fuzz/triage/proof.h"
#include "fuzz/triage/shrink.h"
#include "fuzz/triage/write_up.h"

namespace burdiff {
namespace {

/// One program rarely holds more bugs with one symptom.
constexpr int kMostAttempts = 3;

void append(std::vector<Row>& rows, std::vector<Row> more) {
  std::ranges::move(more, std::back_inserter(rows));
}

RewriteSet gentlest_of(RewriteSet rewrites) { return rewrites & (~rewrites + 1); }

/// Whether one pass of a changed program shows that the change mattered.
bool can_be_varied(const Failure& failure) {
  return !failure.is_intermittent && failure.mark != Mark::leftover_state && !failure.rules.empty();
}

}  // namespace

Examiner::Examiner(const Subject& subject, Runs& runs, const Causes& causes, ProbeBook& book)
    : subject_(subject), runs_(runs), causes_(causes), book_(book), samples_(subject, runs) {}

bool Examiner::has_cause(const Symptom& symptom, std::optional<Mark> mark) const {
  return std::ranges::any_of(causes_.entries(), [&](const Causes::Entry& entry) {
    return entry.cause.symptom == symptom && entry.cause.mark == mark.value_or(entry.cause.mark);
  });
}

Evidence Examiner::evidence_of(const Failure& failure, std::vector<Row> rows) const {
  const auto is_unavoidable = [&](const Causes::Entry& entry) {
    return entry.cause.symptom == failure.symptom && entry.cause.basis() == Basis::none;
  };
  return {.symptom = failure.symptom,
          .mark = failure.mark,
          .rules = failure.rules,
          .passes = passes_of(failure),
          .is_confounded = std::ranges::any_of(causes_.entries(), is_unavoidable),
          .rows = std::move(rows)};
}

Sighting Examiner::glance(const Failure& failure) const {
  Sighting sighting = causes_.sighting_of(failure.symptom, failure.rules);
  sighting.mark = failure.mark;
  if (passes_of(failure).empty() || failure.is_invalid) sighting.pass = "";
  if (failure.is_invalid) sighting.shape = shape_of(subject_.language, failure);
  return sighting;
}

Sifted Examiner::sift(const Failure& failure, bool thorough) {
  Sifted sifted{glance(failure)};
  Sighting& sighting = sifted.sighting;
  const auto may_be_rewritten = [&](const Causes::Entry& entry) {
    return entry.cause.symptom == failure.symptom && entry.cause.basis() == Basis::rewrites;
  };
  const bool wants_rewrites = can_be_varied(failure) && !subject_.kit.rewrites.empty() &&
                              (thorough || effort_for(failure).sifts_by_cures ||
                               std::ranges::any_of(causes_.entries(), may_be_rewritten));
  if (!causes_.covering(sighting).empty() || (sighting.pass && !wants_rewrites)) return sifted;
  // Anything would seem to cure a failure that does not repeat.
  if (failure.mark == Mark::none && !thorough && !runs_.repeat(failure, failure.again())) return sifted;
  sifted.rows = try_passes(runs_, failure);
  sighting.pass = curing_pass(evidence_of(failure, sifted.rows));
  for (const Causes::Entry& entry : causes_.entries()) {
    const Cause& known = entry.cause;
    if (known.symptom != failure.symptom || known.pass != sighting.pass ||
        !causes_.covering(sighting).empty())
      continue;
    try_earlier_passes(runs_, failure, known.pass, known.earlier_passes, sifted.rows);
    // One run tells nothing of a failure that comes and goes, so the last pass must do for it.
    sighting.earlier_passes = failure.is_intermittent
                                  ? known.earlier_passes
                                  : earlier_curing_passes(evidence_of(failure, sifted.rows));
  }
  if (sighting.pass != "" || !wants_rewrites || !causes_.covering(sighting).empty()) return sifted;
  append(sifted.rows, try_rewrites(subject_, runs_, failure));
  sighting.rewrites = names_of(subject_.kit, curing_rewrites(evidence_of(failure, sifted.rows)));
  return sifted;
}

Explanation Examiner::examine(const Failure& failure, const File& file, std::optional<Sifted> sifted) {
  // A hasty time-out is no hang until it has had the whole limit.
  best_ = failure.symptom.kind == FailureKind::hang ? std::nullopt : std::optional(failure);
  try {
    if (!sifted) sifted = sift(failure);
    sifted->sighting.derailed = glance(failure).derailed;
    if (std::vector<std::string> keys = causes_.covering(sifted->sighting); !keys.empty()) return {keys};
    const std::string& engine = failure.symptom.engine;
    Result settled;
    const Confirmation how{distrusted_.contains(engine), has_cause(failure.symptom, Mark::leftover_state)};
    const std::optional<Failure> confirmed = confirm(runs_, failure, how, &settled);
    if (!confirmed) return {.settled = std::move(settled)};
    if (confirmed->mark == Mark::leftover_state) distrusted_.insert(engine);
    if (confirmed->symptom.kind == FailureKind::hang && confirmed->is_elusive &&
        timed_out_once_.insert(engine).second)
      return {.is_lone_time_out = true};
    best_ = confirmed;
    if (confirmed->mark != Mark::none || confirmed->symptom != failure.symptom || !sifted->sighting.pass)
      sifted = sift(*confirmed);
    return examine_confirmed(*confirmed, std::move(*sifted), file);
  } catch (const OutOfTime&) {
    if (best_ && !has_cause(best_->symptom))
      file(write_up(subject_, runs_, failure, *best_,
                    {.symptom = best_->symptom, .mark = best_->mark, .proof = Proof::unfinished}));
    throw;
  }
}

Explanation Examiner::examine_confirmed(Failure failure, Sifted sifted, const File& file) {
  Explanation explanation{.causes = causes_.covering(sifted.sighting), .mark = failure.mark};
  if (!explanation.causes.empty()) return explanation;
  std::optional<Manner> manner;
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    const std::size_t known = causes_.entries().size();
    Failure reduced = reduce_failure(failure, sifted.sighting, manner);
    std::optional<std::vector<std::string>> keys = find_cause(failure, reduced, file);
    if (!keys && failure.dispute.suspect.is_server() && distrusted_.insert(failure.symptom.engine).second)
      return examine(failure, file);
    if (!keys) keys = find_cause(failure, reduced = failure, file);
    if (!keys) {
      // It repeated at first, and now does not.
      failure.mark = explanation.mark = Mark::flaky;
      failure.is_intermittent = failure.is_elusive = true;
      keys = find_cause(failure, failure, file);
    }
    explanation.causes = keys.value_or(explanation.causes);
    explanation.needs = reduced.rules;
    if (explanation.causes.empty() || failure.mark != Mark::none || (has_enough && has_enough())) break;

    // No rewrite can keep a reduction from a known bug that has no cause. If the engine lost output before
    // and now adds some, or the reverse, the reduction may have slipped to that bug.
    const Manner before = manner_of(failure.dispute);
    const Causes::Entry* entry = causes_.find(explanation.causes[0]);
    if (entry != nullptr && entry->cause.basis() == Basis::none) {
      if (manner || causes_.entries().size() > known || before == manner_of(reduced.dispute) ||
          (before != Manner::too_little && before != Manner::too_much))
        break;
      manner = before;
      continue;
    }
    std::optional<Failure> rest = left_unexplained(failure, explanation.causes[0]);
    if (!rest) break;
    failure = std::move(*rest);
    sifted = sift(failure);
    if (std::vector<std::string> others = causes_.covering(sifted.sighting); !others.empty()) {
      explanation.causes = std::move(others);
      break;
    }
  }
  return explanation;
}

/// The failure, with the cause switched off, if it fails still.
std::optional<Failure> Examiner::left_unexplained(const Failure& failure, const std::string& key) {
  const Causes::Entry* entry = causes_.find(key);
  if (entry == nullptr) return std::nullopt;
  if (entry->cause.basis() == Basis::rule)
    return failure.rules.includes(entry->rules) || glance(failure).derailed ? std::nullopt
                                                                            : std::optional(failure);
  Test test = failure.again();
  if (entry->cause.basis() == Basis::pass)
    test.setting.passes_off.push_back(failure.symptom.engine + ":" + entry->cause.pass);
  test.setting.rewrites |= rewrites_named(subject_.kit, entry->cause.rewrites);
  return runs_.repeat(failure, test);
}

/// Switches off the known bugs that this failure is not, so that its reduction cannot slip to one of them.
Setting Examiner::guards_for(const Failure& failure, const Sighting& sighting) const {
  Setting guards = failure.setting;
  const RewriteSet own = rewrites_named(subject_.kit, sighting.rewrites.value_or(std::vector<std::string>{}));
  for (const Causes::Entry& entry : causes_.entries()) {
    if (entry.cause.symptom != failure.symptom) continue;
    const RewriteSet other = rewrites_named(subject_.kit, entry.cause.rewrites);
    if (sighting.rewrites && (other & (own | guards.rewrites)) == 0) guards.rewrites |= gentlest_of(other);
    if (entry.cause.basis() == Basis::pass && entry.cause.pass != sighting.pass)
      guards.passes_off.push_back(failure.symptom.engine + ":" + entry.cause.pass);
    if (entry.cause.pass != sighting.pass) continue;
    const auto spare = std::ranges::find_if(entry.cause.earlier_passes, [&](const std::string& pass) {
      return std::ranges::count(sighting.earlier_passes, pass) == 0;
    });
    if (spare != entry.cause.earlier_passes.end())
      guards.passes_off.push_back(failure.symptom.engine + ":" + *spare);
  }
  std::ranges::sort(guards.passes_off);
  guards.passes_off.erase(std::unique(guards.passes_off.begin(), guards.passes_off.end()),
                          guards.passes_off.end());
  return guards;
}

/// The failure as users can run it, with only those passes off that would hide it. Nothing if its rewrites
/// matter, so that they have to become part of it.
std::optional<Failure> Examiner::without_setting(const Failure& reduced) {
  const auto with_off = [&](std::vector<std::string> passes) -> std::optional<Failure> {
    Test test = reduced.again();
    test.setting = {std::move(passes)};
    if (test.setting == reduced.setting) return reduced;
    std::optional<Failure> plain = runs_.repeat(reduced, test);
    const bool is_same = plain && (reduced.mark != Mark::none ||
                                   plain->dispute.actual.output == reduced.dispute.actual.output);
    return is_same ? plain : std::nullopt;
  };
  const std::vector<std::string>& all_off = reduced.setting.passes_off;
  std::optional<Failure> plainest = with_off({});
  if (plainest || all_off.empty()) return plainest;
  plainest = with_off(all_off);
  for (const std::string& pass : all_off) {
    if (!plainest || plainest->setting.passes_off.size() == 1) break;
    std::vector<std::string> fewer = plainest->setting.passes_off;
    std::erase(fewer, pass);
    if (std::optional<Failure> plainer = with_off(std::move(fewer))) plainest = std::move(plainer);
  }
  return plainest;
}

Failure Examiner::reduce_failure(const Failure& failure, const Sighting& sighting,
                                 std::optional<Manner> manner) {
  constexpr std::size_t kMostEarlier = 4;
  const auto is_refused = [&](RuleId rule) { return subject_.rules()[rule].rejects; };
  if (failure.is_elusive || failure.earlier.size() > kMostEarlier ||
      (!failure.is_invalid && std::ranges::any_of(failure.rules.ids(), is_refused)))
    return failure;
  Failure start = failure;
  Test first = failure.again();
  first.setting = guards_for(failure, sighting);
  // The usual server does the searching if it shows the failure, and a fresh one checks each success.
  const bool checks_fresh = failure.fresh && failure.mark == Mark::none;
  if (checks_fresh) first.fresh = false;
  // A program that is reduced with passes off may come to need that. So if the engine is wrong in just the
  // same way with them on, they stay on for the search, and are switched off to check each success.
  bool checks_guards = false;
  if (checks_fresh || first.setting != failure.setting) {
    if (std::optional<Failure> guarded = runs_.repeat(failure, first)) {
      checks_guards =
          !failure.fresh && failure.mark == Mark::none && failure.symptom.kind != FailureKind::hang &&
          first.setting.rewrites == failure.setting.rewrites && answer_of(*guarded) == answer_of(failure);
      if (!checks_guards) (start = std::move(*guarded)).fresh = first.fresh;
    }
  }
  const auto fails_alike_when_guarded = [&](const Failure& candidate) {
    Test test = candidate.again();
    test.setting.passes_off = first.setting.passes_off;
    const std::optional<Failure> guarded = runs_.repeat(candidate, test);
    return guarded && answer_of(*guarded) == answer_of(candidate);
  };

  const auto keeps = [&](const Failure& candidate) {
    if (manner && manner_of(candidate.dispute) != manner) return false;
    if (checks_guards && !fails_alike_when_guarded(candidate)) return false;
    Test test = candidate.again();
    test.fresh = failure.fresh;
    if (failure.fresh && !start.fresh && !runs_.repeat(candidate, test)) return false;
    if (sighting.pass.value_or("").empty()) return true;
    test.setting.passes_off.push_back(failure.symptom.engine + ":" + sighting.pass.value_or(""));
    return runs_.run_one(test).agreed();
  };
  const bool knows_shapes = causes_.has(failure.symptom.engine, Basis::none);
  const auto goes_on = [&](const Failure& best, std::size_t tokens) {
    constexpr std::size_t kLargestShape = 80;
    if (best.symptom.kind != FailureKind::hang) best_ = best;
    if (!knows_shapes || best.is_invalid || tokens > kLargestShape || best.mark != Mark::none) return true;
    const Sighting shaped{
        .symptom = best.symptom, .pass = sighting.pass, .shape = shape_of(subject_.language, best)};
    return causes_.covering(shaped).empty();
  };
  const ShrinkPlan plan{.forbidden = causes_.forbidden(failure.symptom.engine, start.rules),
                        .effort = effort_for(start).reduction,
                        .keeps = keeps,
                        .on_progress = goes_on};
  Failure reduced =
      goes_on(start, start.trial.source.text.size()) ? shrink(subject_, runs_, start, plan) : start;
  std::optional<Failure> plain = without_setting(reduced);
  if (!plain) {
    reduced.trial = rewritten(subject_, reduced.trial, std::exchange(reduced.setting.rewrites, 0));
    reduced = shrink(subject_, runs_, reduced, plan);
    plain = without_setting(reduced).value_or(reduced);
  }
  plain->fresh = failure.fresh;
  return std::move(*plain);
}

/// The keys of the causes of a failure that is as small as it will get, one of which it files if that is new.
/// Nothing if the failure does not stand a last run with the whole time limit, in a fresh process.
std::optional<std::vector<std::string>> Examiner::find_cause(const Failure& original, const Failure& reduced,
                                                             const File& file) {
  const std::string shape = shape_of(subject_.language, reduced);
  Sighting shaped = glance(reduced);
  shaped.shape = shape;
  if (std::vector<std::string> keys = causes_.covering(shaped); !keys.empty()) return keys;
  Sifted sifted = sift(reduced);
  sifted.sighting.shape = shape;
  if (std::vector<std::string> keys = causes_.covering(sifted.sighting); !keys.empty()) return keys;

  std::optional<Failure> shown = reduced;
  const bool is_server = reduced.dispute.suspect.is_server();
  if (!reduced.is_intermittent && !reduced.is_elusive &&
      (is_server || reduced.was_hasty || reduced.lineup.size() < original.lineup.size())) {
    Test last = reduced.again();
    last.lineup = reduced.earlier.empty() ? original.lineup : last.lineup;
    last.hasty = false;
    last.fresh = is_server;
    if (!(shown = runs_.repeat(reduced, last)) || !sifted.sighting.pass) return std::nullopt;
    best_ = shown;
  }

  Evidence evidence = evidence_of(reduced, std::move(sifted.rows));
  evidence.shape = shape;
  if (const std::string pass = sifted.sighting.pass.value_or(""); !pass.empty())
    try_earlier_passes(runs_, reduced, pass, evidence.passes, evidence.rows);
  if (sifted.sighting.pass == "" && can_be_varied(reduced)) {
    if (const Causes::Entry* derailer = causes_.derailer(reduced.symptom, reduced.rules)) {
      evidence.derailer = derailer->cause;
    } else {
      samples_.avoid(causes_.forbidden(reduced.symptom.engine, reduced.rules));
      gather_rule_evidence(subject_, runs_, book_, samples_, reduced, evidence);
    }
    if (blame(evidence, subject_.kit).basis() != Basis::rule && !sifted.sighting.rewrites)
      append(evidence.rows, try_rewrites(subject_, runs_, reduced));
    if (blame(evidence, subject_.kit).basis() == Basis::rewrites)
      append(evidence.rows, try_placebos(runs_, reduced));
  }
  const Cause cause = blame(evidence, subject_.kit);
  if (causes_.find(cause.key()) != nullptr) return std::vector{cause.key()};

  Witness witness = write_up(subject_, runs_, original, *shown, cause);
  try {
    // A rule's words say what matters, which will do where runs are dear.
    if (reduced.mark == Mark::none && can_be_varied(reduced) &&
        (cause.basis() != Basis::rule || effort_for(reduced).sifts_by_cures))
      std::ranges::move(explain_numbers(subject_, runs_, reduced, effort_for(reduced).numbers),
                        std::back_inserter(witness.notes));
    if (cause.basis() != Basis::rule)
      witness.diagnosis.parting =
          find_parting(subject_.language, subject_.kit, runs_, reduced, effort_for(reduced).numbers);
  } catch (const OutOfTime&) {
    file(std::move(witness));
    throw;
  }
  file(std::move(witness));
  return std::vector{cause.key()};
}

}  // namespace burdiff
