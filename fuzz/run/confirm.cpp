#include "fuzz/run/confirm.h"

#include "fuzz/kit/slices.h"

namespace burdiff {
namespace {

struct Repeats {
  std::size_t made = 0;
  std::size_t failed = 0;
  /// How many of those runs failed with the very same answer.
  std::size_t same = 0;
};

/// A command's repeats run one by one: it may fail only because two of it get in each other's way.
Repeats repeat_failure(Runs& runs, const Failure& failure) {
  const bool is_dear = failure.dispute.suspect.runs_commands() || failure.symptom.kind == FailureKind::hang;
  Repeats repeats{.made = is_dear ? 2U : 6U};
  for (std::size_t i = 0; i < repeats.made; ++i) {
    const std::optional<Failure> again = runs.repeat(failure, failure.again());
    if (!again) continue;
    ++repeats.failed;
    if (!compare(failure.dispute.actual, again->dispute.actual, runs.profile())) ++repeats.same;
  }
  return repeats;
}

/// The fewest of the programs that the server had run which bring the failure back in a fresh process.
std::optional<std::vector<Trial>> needed_history(Runs& runs, const Failure& failure,
                                                 const std::vector<Trial>& all) {
  constexpr std::size_t kMostTries = 24;
  const auto brings_it_back = [&](const std::vector<Trial>& earlier) {
    Test test = failure.again();
    test.fresh = true;
    test.earlier = earlier;
    return runs.run_one(test).shows(failure.symptom);
  };
  std::vector<Trial> needed;
  do {
    if (needed.size() == all.size()) return std::nullopt;
    const std::size_t count = std::clamp<std::size_t>(4 * needed.size(), 1, all.size());
    needed.assign(all.end() - static_cast<std::ptrdiff_t>(count), all.end());
  } while (!brings_it_back(needed));

  for (std::size_t tries = 0, number = 0; tries < kMostTries && needed.size() > 1; ++tries) {
    const auto slice = nth_slice(needed.size(), number);
    if (!slice) break;
    std::vector<Trial> fewer = needed;
    const auto first = fewer.begin() + static_cast<std::ptrdiff_t>(slice->first);
    fewer.erase(first, first + static_cast<std::ptrdiff_t>(slice->count));
    const bool holds = !fewer.empty() && brings_it_back(fewer);
    if (holds) needed = std::move(fewer);
    number = holds ? 0 : number + 1;
  }
  // A server that fails at random would sooner or later seem to need whatever came before.
  for (int again = 0; again < 2; ++again) {
    if (!brings_it_back(needed)) return std::nullopt;
  }
  return needed;
}

/// For a server that is right in a fresh process. It returns whether leftover state explains that.
bool find_leftover(Runs& runs, Failure& failure, const Confirmation& how) {
  if (failure.history.count == 0) return false;
  const std::vector<Trial> history =
      how.is_known_leftover ? std::vector<Trial>{} : runs.recall(failure.history);
  std::optional<std::vector<Trial>> needed = needed_history(runs, failure, history);
  // The program that is needed may be among those that are no longer known.
  if (!needed && history.size() == failure.history.count) return false;
  failure.is_elusive = !needed;
  if (needed) failure.earlier = std::move(*needed);
  failure.mark = Mark::leftover_state;
  return true;
}

}  // namespace

std::optional<Failure> confirm(Runs& runs, Failure failure, const Confirmation& how, Result* settled) {
  const bool is_server = failure.dispute.suspect.is_server();
  if (failure.symptom.kind == FailureKind::hang && failure.was_hasty) {
    Test patient = failure.again();
    patient.lineup = failure.lineup;
    patient.hasty = false;
    Result result = runs.run_one(patient);
    for (Failure& again : failures_in(patient, result, runs.profile())) {
      if (again.symptom.engine != failure.symptom.engine) continue;
      again.rules = failure.rules;
      return again.symptom == failure.symptom ? std::optional(again) : confirm(runs, again, how);
    }
    if (settled != nullptr) *settled = std::move(result);
    return std::nullopt;
  }

  failure.fresh = is_server && how.distrusts_server;
  Repeats repeats = repeat_failure(runs, failure);
  if (is_server && !failure.fresh && repeats.failed < repeats.made) {
    failure.fresh = true;
    repeats = repeat_failure(runs, failure);
  }
  if (repeats.same == repeats.made) return failure;
  if (is_server && repeats.failed == 0 && find_leftover(runs, failure, how)) return failure;
  failure.mark = Mark::flaky;
  failure.is_intermittent = repeats.failed < repeats.made;
  failure.is_elusive = repeats.failed == 0;
  if (failure.is_intermittent) failure.fresh = false;
  if (failure.is_elusive && failure.dispute.suspect.runs_commands() && !is_server) runs.run_singly();
  return failure;
}

}  // namespace burdiff
