#include "fuzz/run/preparation.h"

#include "engines/process/files.h"
#include "fuzz/kit/near_valid.h"
#include "fuzz/oracle/wire.h"

namespace burdiff {
namespace {

std::optional<Trial> follow(const Subject& subject, const Recipe& recipe, Check check) {
  Brief brief{.fuel = recipe.fuel, .avoid = recipe.avoid, .is_evidence = recipe.is_evidence};
  if (!recipe.draft_file.empty())
    brief.on_draft = [&](const Trial& draft) { write_file(recipe.draft_file, wire::pack(draft)); };
  std::optional<Trial> trial = subject.generate(recipe.seed, recipe.number, brief);
  if (!trial || trial->source.text.size() > recipe.most_bytes) return std::nullopt;
  if (brief.on_draft) brief.on_draft(*trial);
  trial->request.ends_process = recipe.ends_process;
  if (check != Check::invalid) return trial;
  Random random(recipe.seed, ~recipe.number);
  std::optional<Source> spoilt = spoil(subject.language, subject.kit, trial->source, random);
  if (!spoilt) return std::nullopt;
  trial->source = std::move(*spoilt);
  trial->request.encoding = Encoding::utf8;
  return trial;
}

void check_invalid(const Subject& subject, const Test& test, const Trial& trial, Result& result) {
  const std::optional<Rejection> rejection = rejection_of(subject.language, trial.source);
  const std::optional<RuleId> rule =
      rejection ? rule_broken_by(subject.language, subject.kit, *rejection) : std::nullopt;
  if (!rule) return;
  result.rules = subject.rules().with_broader({*rule});
  if (subject.kit.rules_in_refused_text)
    result.rules |= subject.rules().with_broader(subject.kit.rules_in_refused_text(trial.source.text));
  result.reference = Status::rejected;
  result.admissible = !result.rules.intersects(subject.avoided) &&
                      !(test.recipe && result.rules.intersects(test.recipe->avoid));
}

void check_on_reference(const Subject& subject, const Trial& trial, Result& result) {
  std::optional<Observation> seen = observe_trial(subject.language, subject.kit, trial, subject.profile);
  if (!seen) return;
  result.rules = std::move(seen->rules);
  result.reference = seen->outcome.status;
  result.admissible =
      seen->admissible && result.reference != Status::limit && !result.rules.intersects(subject.avoided);
}

bool is_plainly_unportable(const Subject& subject, const Trial& trial) {
  if (subject.profile != Profile::portable || !subject.kit.may_be_portable) return false;
  try {
    return !subject.kit.may_be_portable(*subject.language.read(trial.source));
  } catch (const Rejection&) {
    return true;
  }
}

/// Whatever a language calls the fuel that was spent, it is the largest count in the final state.
std::uint64_t length_of(const Outcome& outcome, std::uint64_t fuel) {
  std::uint64_t length = outcome.status == Status::out_of_fuel ? fuel : 0;
  for (const Fact& fact : outcome.state) {
    if (const auto* count = std::get_if<std::uint64_t>(&fact.value)) length = std::max(length, *count);
  }
  return std::min(length, fuel);
}

std::optional<Trial> try_to_rewrite(const Subject& subject, const Trial& trial, RewriteSet rewrites,
                                    std::size_t padding) {
  try {
    return subject.kit.rewrite(*subject.language.read(trial.source), trial, rewrites, padding);
  } catch (const Rejection&) {
    return std::nullopt;
  }
}

}  // namespace

Trial rewritten(const Subject& subject, const Trial& trial, RewriteSet rewrites) {
  return rewrites == 0 ? trial : try_to_rewrite(subject, trial, rewrites, 0).value_or(trial);
}

std::optional<Trial> prepare(const Subject& subject, const Test& test, Result& result) {
  if (test.recipe) result.trial = follow(subject, *test.recipe, test.check);
  if (test.recipe && !result.trial) return std::nullopt;
  Trial trial = test.recipe ? *result.trial : test.trial;
  trial.request.limits = subject.limits;
  if (test.placebo) {
    trial = try_to_rewrite(subject, trial, test.setting.rewrites, *test.placebo).value_or(trial);
  } else if (test.setting.rewrites != 0) {
    trial = rewritten(subject, trial, test.setting.rewrites);
  }
  // A test with no engines is there to learn the program's rules, whether or not it may be run.
  if (test.check == Check::full && !test.lineup.empty() && is_plainly_unportable(subject, trial))
    return std::nullopt;
  if (test.check >= Check::on_failure) {
    result.admissible = true;
  } else {
    test.check == Check::invalid ? check_invalid(subject, test, trial, result)
                                 : check_on_reference(subject, trial, result);
    const auto is_used = [&](const RuleSet& rules) { return result.rules.includes(rules); };
    if ((!result.admissible && test.check != Check::lenient) || !is_used(test.required) ||
        std::ranges::any_of(test.forbidden, is_used))
      return std::nullopt;
  }
  if (test.lineup.empty()) return std::nullopt;
  return trial;
}

Lineup lineup_under(const Lineup& lineup, const Setting& setting) {
  Lineup changed = lineup;
  for (Contender& contender : changed) {
    for (const std::string& pass : setting.passes_off) {
      if (pass.starts_with(contender.name + ":"))
        contender.options.disabled_passes.push_back(pass.substr(contender.name.size() + 1));
    }
  }
  return changed;
}

void conclude(const Subject& subject, const Test& test, const Trial& prepared, Examination examination,
              Result& result) {
  result.ran = true;
  result.was_hasty = prepared.request.limits.seconds < subject.limits.seconds;
  result.examination = std::move(examination);
  result.length = length_of(result.examination.outcomes[0], prepared.request.fuel);
  if (result.examination.judgement.verdict != Verdict::disagree) {
    for (Outcome& each : result.examination.outcomes)
      each = {.status = each.status, .cause = each.cause, .passes_fired = each.passes_fired};
    result.trial.reset();
    return;
  }
  bool reference_died = false;
  for (const Dispute& dispute : disputes_of(test.lineup, result.examination, subject.profile)) {
    const Symptom& symptom = result.symptoms.emplace_back(symptom_of(dispute));
    reference_died =
        reference_died || (symptom.kind != FailureKind::wrong_result &&
                           symptom.engine == reference_of(subject.registry, subject.language).name);
  }
  if (test.check == Check::on_failure && !reference_died) check_on_reference(subject, prepared, result);
}

}  // namespace burdiff
