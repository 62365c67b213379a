#include "fuzz/run/test.h"

namespace burdiff {

bool Result::has_limit(std::string_view cause) const {
  return std::ranges::any_of(examination.outcomes, [&](const Outcome& each) {
    return each.status == Status::limit && each.cause == cause;
  });
}

Test Failure::again() const {
  // Only a reference that dies leaves a dispute with no trusted engine, or a valid program with no rules.
  const bool is_unobserved = rules.empty() && symptom.kind != FailureKind::wrong_result;
  return {.trial = trial,
          .lineup = dispute.lineup(),
          .setting = setting,
          .check = is_invalid      ? Check::invalid
                   : is_unobserved ? Check::none
                                   : Check::lenient,
          .hasty = symptom.kind == FailureKind::hang,
          .fresh = fresh,
          .earlier = earlier};
}

std::optional<Failure> Failure::as_in(const Test& test, const Result& result, Profile profile) const {
  for (Failure& later : failures_in(test, result, profile)) {
    if (later.symptom != symptom) continue;
    later.mark = mark;
    later.is_intermittent = is_intermittent;
    later.fresh = fresh;
    later.earlier = test.earlier;
    // The observer sees no rules in text that it rejects, but a probe of such text knows its own.
    if (later.rules.empty()) later.rules = rules;
    return std::move(later);
  }
  return std::nullopt;
}

std::vector<Failure> failures_in(const Test& test, const Result& result, Profile profile) {
  std::vector<Failure> failures;
  if (result.symptoms.empty()) return failures;
  for (Dispute& dispute : disputes_of(test.lineup, result.examination, profile)) {
    const std::size_t index = failures.size();
    failures.push_back({.trial = result.trial.value_or(test.trial),
                        .setting = test.setting,
                        .rules = result.rules,
                        .lineup = test.lineup,
                        .examination = result.examination,
                        .symptom = result.symptoms[index],
                        .dispute = std::move(dispute),
                        .was_hasty = result.was_hasty,
                        .history = index < result.histories.size() ? result.histories[index] : History{},
                        .is_invalid = test.check == Check::invalid});
  }
  return failures;
}

}  // namespace burdiff
