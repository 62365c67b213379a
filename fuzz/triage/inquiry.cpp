#include "fuzz/triage/inquiry.h"

#include "fuzz/triage/shrink.h"

namespace burdiff {

Inquiry::Inquiry(const Subject& subject, Runs& runs)
    : subject_(subject),
      runs_(runs),
      causes_(subject.rules()),
      book_(subject, runs, causes_),
      examiner_(subject, runs, causes_, book_),
      prober_(runs, book_, examiner_),
      file_([this](const Witness& witness) { causes_.add(witness.cause); }) {}

void Inquiry::probe(const RuleSet& rules) {
  if (probed_.includes(rules)) return;
  prober_.run(rules, file_);
  probed_ |= rules;
}

bool Inquiry::breaks(Tag tag) {
  RuleSet tagged;
  for (RuleId rule = 0; rule < subject_.rules().size(); ++rule) {
    if (subject_.rules()[rule].has(tag)) tagged.insert(rule);
  }
  probe(tagged);
  return std::ranges::any_of(causes_.entries(),
                             [&](const Causes::Entry& entry) { return entry.rules.intersects(tagged); });
}

RuleSet Inquiry::likely_rules(const Trial& trial, const std::string& engine) {
  RuleSet likely;
  const Test test{.trial = trial, .lineup = subject_.lineup, .check = Check::lenient};
  for (const Failure& failure : failures_in(test, runs_.run_one(test), subject_.profile)) {
    if (failure.symptom.engine != engine) continue;
    probe(failure.rules);
    for (const std::string& key : examiner_.examine(failure, file_).causes) {
      if (const Causes::Entry* entry = causes_.find(key)) likely |= entry->rules;
    }
  }
  return likely;
}

Failure Inquiry::reduce(const Failure& failure, const std::string& pass,
                        const std::function<void(const Failure&, std::size_t)>& on_progress) {
  const std::string& engine = failure.symptom.engine;
  const auto keeps = [&](const Failure& candidate) {
    if (candidate.dispute.difference.aspect != failure.dispute.difference.aspect) return false;
    if (!pass.empty()) {
      Test test = candidate.again();
      test.setting.passes_off.push_back(engine + ":" + pass);
      return runs_.run_one(test).agreed();
    }
    // A crash is kept by its signature.
    if (failure.symptom.kind != FailureKind::wrong_result) return true;
    probe(candidate.rules - failure.rules);
    return std::ranges::none_of(causes_.forbidden(engine, failure.rules),
                                [&](const RuleSet& rules) { return candidate.rules.includes(rules); });
  };
  const auto goes_on = [&](const Failure& best, std::size_t tokens) {
    return on_progress(best, tokens), true;
  };
  return shrink(subject_, runs_, failure, {.keeps = keeps, .on_progress = goes_on});
}

}  // namespace burdiff
