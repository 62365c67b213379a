#include "fuzz/run/bench.h"

#include "fuzz/oracle/stopwatch.h"
#include "fuzz/oracle/watchdog.h"
#include "fuzz/oracle/wire.h"
#include "fuzz/run/preparation.h"

namespace burdiff {
namespace {

bool is_same_contender(const Contender& a, const Contender& b) {
  return a.name == b.name && a.options.level == b.options.level && a.options.compiler == b.options.compiler &&
         a.options.disabled_passes == b.options.disabled_passes;
}

}  // namespace

Bench::Bench(const Subject& subject, double patience, Journal& journal)
    : subject_(subject),
      patience_(patience),
      journal_(journal),
      oracle_(subject.registry, subject.language, subject.profile, TimeOuts::believe),
      fresh_oracle_(subject.registry, subject.language, subject.profile, TimeOuts::believe) {}

std::vector<std::optional<Result>> Bench::run(const std::vector<Test>& tests) {
  // Even an interpreter in a slow language takes no more than this many times as long as the observer.
  constexpr double kSlowest = 100;
  constexpr double kLongestBatchSeconds = 0.25;
  constexpr std::ptrdiff_t kLargestGroup = 64;
  const Stopwatch batch_clock;
  std::vector<std::optional<Result>> results(tests.size());
  std::vector<Pending> waiting;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const Watchdog watchdog(4 * subject_.limits.seconds);
    const Stopwatch clock;
    Result result;
    std::optional<Trial> trial = prepare(subject_, tests[i], result);
    if (!trial) {
      results[i] = std::move(result);
      continue;
    }
    double& seconds = trial->request.limits.seconds;
    if (tests[i].hasty) seconds = std::min(seconds, patience_ + kSlowest * clock.seconds());
    waiting.push_back({&tests[i], &results[i], std::move(result), std::move(*trial)});
  }

  const auto has_time = [&] { return batch_clock.seconds() < kLongestBatchSeconds; };
  for (auto first = waiting.begin(); first != waiting.end() && (first == waiting.begin() || has_time());) {
    const Test& model = *first->test;
    if (model.fresh || model.may_recall) {
      run_alone(*first++);
      continue;
    }
    const auto end = std::stable_partition(
        first, first + std::min(kLargestGroup, waiting.end() - first), [&](const Pending& each) {
          return !each.test->fresh && each.test->setting.passes_off == model.setting.passes_off &&
                 std::ranges::equal(each.test->lineup, model.lineup, is_same_contender);
        });
    run_together({first, end}, has_time);
    first = end;
  }
  return results;
}

void Bench::run_together(std::span<Pending> group, const std::function<bool()>& has_time) {
  const Lineup lineup = lineup_under(group[0].test->lineup, group[0].test->setting);
  const bool has_externals = std::ranges::any_of(lineup, &Contender::is_process);
  std::vector<Trial> trials;
  for (const Pending& pending : group) trials.push_back(pending.trial);
  auto pending = group.begin();
  oracle_.examine(lineup, trials, [&](const Examination& examination) {
    record(lineup, pending->trial);
    finish(*pending++, lineup, examination);
    return !has_externals || has_time();
  });
}

/// Reductions of many probes end in the same few small programs, and each run of a command is dear.
void Bench::run_alone(Pending& pending) {
  constexpr std::size_t kMostRemembered = 20000;
  constexpr std::size_t kLargestRemembered = 400;
  const Lineup lineup = lineup_under(pending.test->lineup, pending.test->setting);
  if (pending.test->fresh) return finish(pending, lineup, examine_fresh(lineup, pending));
  const Trial& trial = pending.trial;
  const std::string key = wire::pack(labels_of(lineup), trial.source.text, trial.input, trial.request.seed,
                                     trial.request.fuel, trial.request.encoding);
  if (const auto known = remembered_.find(key); known != remembered_.end())
    return finish(pending, lineup, known->second);
  Examination examination = oracle_.examine(lineup, trial);
  record(lineup, trial);
  const bool is_small =
      key.size() < kLargestRemembered && std::ranges::all_of(examination.outcomes, [](const Outcome& each) {
        return each.output.size() < kLargestRemembered && each.status != Status::timed_out &&
               each.status != Status::limit;
      });
  if (is_small && remembered_.size() < kMostRemembered) remembered_[key] = examination;
  finish(pending, lineup, std::move(examination));
}

Examination Bench::examine_fresh(const Lineup& lineup, const Pending& pending) {
  for (Trial earlier : pending.test->earlier) {
    earlier.request.limits = pending.trial.request.limits;
    fresh_oracle_.run(lineup.back(), earlier);
  }
  Examination examination = fresh_oracle_.examine(lineup, pending.trial);
  fresh_oracle_.restart_engines();
  return examination;
}

void Bench::record(const Lineup& lineup, const Trial& trial) {
  for (const Contender& contender : lineup) {
    if (!contender.is_server()) continue;
    auto& [last, before] = places_[contender.label()];
    before = std::exchange(last, journal_.append(trial, last));
  }
}

void Bench::finish(Pending& pending, const Lineup& lineup, Examination examination) {
  const Test& test = *pending.test;
  // Haste is for hangs. A program that is only long gets the whole limit after all.
  if (pending.trial.request.limits.seconds < subject_.limits.seconds &&
      std::ranges::count(examination.outcomes, std::string_view(limit_cause::kTime), &Outcome::cause) > 0) {
    pending.trial.request.limits = subject_.limits;
    examination = test.fresh ? examine_fresh(lineup, pending) : oracle_.examine(lineup, pending.trial);
    if (!test.fresh) record(lineup, pending.trial);
  }
  Result& result = pending.result;
  std::optional<Watchdog> watchdog;
  if (examination.judgement.verdict == Verdict::disagree) watchdog.emplace(4 * subject_.limits.seconds);
  conclude(subject_, test, pending.trial, std::move(examination), result);
  for (const Symptom& symptom : result.symptoms) {
    const auto at = std::ranges::find(lineup, symptom.engine, &Contender::name) - lineup.begin();
    result.histories.push_back({places_[lineup[at].label()].second,
                                test.fresh ? 0 : result.examination.outcomes[at].earlier_requests});
  }
  *pending.slot = std::move(result);
}

}  // namespace burdiff
