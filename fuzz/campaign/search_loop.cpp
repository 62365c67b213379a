#include "fuzz/campaign/search_loop.h"

#include <bit>
#include <deque>

#include "fuzz/run/effort.h"

namespace burdiff {
namespace {

Tally tally_of(const Result& result) {
  if (result.killed_generator || !result.symptoms.empty()) return Tally::disagreed;
  if (!result.agreed()) return Tally::inconclusive;
  switch (result.examination.outcomes[0].status) {
    case Status::trapped: return Tally::trapped;
    case Status::out_of_fuel: return Tally::out_of_fuel;
    case Status::rejected: return Tally::rejected;
    default: return Tally::halted;
  }
}

/// Rounds double in length, so that a common bug is avoided soon, and jobs are seldom idle later.
std::uint64_t end_of_round(std::uint64_t done) {
  constexpr std::uint64_t kShortest = 16;
  constexpr std::uint64_t kLongest = 32768;
  return done < kLongest ? std::max(kShortest, std::bit_ceil(done + 1)) : (done / kLongest + 1) * kLongest;
}

}  // namespace

SearchLoop::SearchLoop(Casebook& casebook, const CampaignBudget& budget, const Stopwatch& clock,
                       std::function<void()> on_step)
    : casebook_(casebook),
      record_(casebook.record),
      budget_(budget),
      clock_(clock),
      on_step_(std::move(on_step)),
      programs_(casebook.subject, record_.settings, casebook.causes),
      queue_(casebook.causes),
      seconds_before_(record_.seconds),
      since_(record_.runs) {
  for (const WaitingRun& waiting : record_.waiting) queue_.backlog.push_back(programs_.restored(waiting));
  for (const Contender& contender : casebook.subject.lineup) {
    std::vector<std::uint64_t*>& counters = pass_counters_.emplace_back();
    // A process does not tell which passes fired.
    if (contender.is_process()) continue;
    for (const Pass& pass : contender.kind->passes)
      counters.push_back(pass.enabled(contender.options) ? &record_.passes[contender.name + ":" + pass.name]
                                                         : nullptr);
  }
}

void SearchLoop::take_over() {
  programs_.lacking = casebook_.book.unsupported_rules();
  for (const Causes::Entry& entry : casebook_.causes.entries())
    has_met_hang_ = has_met_hang_ || entry.cause.symptom.kind == FailureKind::hang;
  for (Failure& failure : casebook_.book.joint_failures()) {
    if (!casebook_.examiner.is_covered(failure))
      queue_.push({.failure = std::move(failure), .found_after_seconds = seconds_before_ + clock_.seconds()});
  }
}

std::uint64_t SearchLoop::record_waiting() {
  record_.waiting.clear();
  for (const Waiting& waiting : queue_.failures) {
    if (waiting.plan) record_.waiting.push_back(programs_.stored(*waiting.plan));
  }
  for (const Plan& plan : queue_.backlog) record_.waiting.push_back(programs_.stored(plan));
  record_.dropped += std::exchange(queue_.dropped, 0);
  return waiting() + record_.dropped;
}

/// Hits count only the failures that have been examined, so they stand for only that share of the runs.
std::uint64_t SearchLoop::runs_behind_hits() const {
  const std::uint64_t failed = record_.tallies[static_cast<std::size_t>(Tally::disagreed)];
  const std::uint64_t unexamined = std::min(failed, waiting() + record_.dropped + queue_.dropped);
  return failed == 0 ? record_.runs : record_.runs * (failed - unexamined) / failed;
}

bool SearchLoop::wants_more() const {
  return clock_.seconds() < budget_.seconds && casebook_.new_findings() < budget_.max_findings;
}

/// A timed round ends when triage has work and may do it. With --runs a round ends by its count alone, so
/// that results repeat, unless the time is nearly up as well.
bool SearchLoop::should_pause(const Stopwatch& round) const {
  constexpr double kShortestRoundSeconds = 1;
  if (queue_.failures.empty()) return false;
  const bool is_green = casebook_.new_findings() == 0;
  const double each = triage_seconds_ / static_cast<double>(std::max<std::uint64_t>(settled_, 1));
  if (is_green && clock_.seconds() + each * static_cast<double>(waiting()) > budget_.seconds) return true;
  return budget_.runs == UINT64_MAX && round.seconds() > kShortestRoundSeconds && (is_green || credit_ > 0);
}

bool SearchLoop::run(std::uint64_t done, std::uint64_t total, bool counts) {
  if (!counts && total == record_.runs) {
    // Whatever was waiting is about to be met again.
    queue_.backlog.clear();
    record_.dropped = 0;
  }
  while (done < total && wants_more()) {
    const std::uint64_t end = budget_.runs == UINT64_MAX ? total : end_of_round(done);
    const Stopwatch round;
    since_ = end;
    programs_.weigh(record_.hits, runs_behind_hits());
    const auto next = [&]() -> std::optional<Plan> {
      if (done == std::min(end, total) || !wants_more() || should_pause(round)) return std::nullopt;
      return programs_.plan(done++);
    };
    run_plans(next, counts ? Visit::first : Visit::again);
    if (done < total) since_ = done;
    work_off();
  }
  return done >= total;
}

void SearchLoop::run_plans(const std::function<std::optional<Plan>()>& next, Visit visit) {
  std::deque<Test> tests;
  // The plan of each test that has been drawn.
  std::deque<Plan> plans;
  const auto draw = [&]() -> std::optional<Test> {
    if (tests.empty()) {
      const std::optional<Plan> plan = next();
      if (!plan) return std::nullopt;
      for (Test& test : programs_.tests_of(*plan)) {
        // Once an engine has hung, a program is not given long to do so. Triage gives it the whole limit.
        test.hasty = has_met_hang_;
        tests.push_back(std::move(test));
        plans.push_back(*plan);
      }
    }
    Test test = std::move(tests.front());
    tests.pop_front();
    return test;
  };
  is_running_programs_ = true;
  casebook_.runs.run(draw, [&](const Test& test, const Result& result) {
    const auto cost = static_cast<std::int64_t>(load_of(test, result));
    credit_ += visit == Visit::from_backlog ? -cost : cost;
    if (!Programs::is_for_compiler(test)) {
      if (test.check != Check::invalid) count(result, visit);
    } else if (result.ran && visit == Visit::first) {
      ++record_.compiled[test.lineup.back().options.compiler];
    }
    sort_failures(plans.front(), test, result, visit);
    plans.pop_front();
    if (!test.with_next) on_step_();
    return true;
  });
  is_running_programs_ = false;
}

void SearchLoop::count(const Result& result, Visit visit) {
  if (visit == Visit::from_backlog) return;
  ++record_.build_runs;
  record_.build_agreed += tally_of(result) < Tally::inconclusive ? 1 : 0;
  if (visit == Visit::again) return;
  ++record_.runs;
  ++record_.tallies[static_cast<std::size_t>(tally_of(result))];
  // Once a program, however many levels of an engine the pass fired at.
  std::vector<std::uint64_t*> fired;
  const std::vector<Outcome>& outcomes = result.examination.outcomes;
  for (std::size_t contender = 0; contender < outcomes.size(); ++contender) {
    for (std::size_t pass = 0; pass < pass_counters_[contender].size(); ++pass) {
      std::uint64_t* counter = pass_counters_[contender][pass];
      if (counter != nullptr && (outcomes[contender].passes_fired >> pass & 1) != 0 &&
          std::ranges::count(fired, counter) == 0)
        ++*fired.emplace_back(counter);
    }
  }
}

void SearchLoop::sort_failures(const Plan& plan, const Test& test, const Result& result, Visit visit) {
  if (result.symptoms.empty() && !result.killed_generator) return;
  const double now = seconds_before_ + clock_.seconds();
  const bool counts = visit != Visit::again;
  if (result.symptoms.empty()) {
    record_.hits[casebook_.file_death(test.trial, {Origin::generator, plan.run, since_, now})] +=
        counts ? 1 : 0;
    return;
  }
  for (Failure& failure : failures_in(test, result, casebook_.subject.profile)) {
    has_met_hang_ = has_met_hang_ || failure.symptom.kind == FailureKind::hang;
    const std::vector<std::string> keys = casebook_.causes.covering(casebook_.examiner.glance(failure));
    for (const std::string& key : keys) record_.hits[key] += counts ? 1 : 0;
    if (keys.empty()) queue_.push({std::move(failure), plan, counts, now});
  }
}

void SearchLoop::work_off() {
  constexpr std::size_t kRunAgainAtOnce = 32;
  while (!queue_.empty() && casebook_.new_findings() < budget_.max_findings &&
         (casebook_.new_findings() == 0 || (credit_ > 0 && clock_.seconds() < budget_.seconds))) {
    if (!queue_.failures.empty()) {
      step(queue_.next());
      continue;
    }
    const std::size_t count = std::min(kRunAgainAtOnce, queue_.backlog.size());
    std::size_t drawn = 0;
    run_plans([&] { return drawn < count ? std::optional(queue_.backlog[drawn++]) : std::nullopt; },
              Visit::from_backlog);
    queue_.backlog.erase(queue_.backlog.begin(), queue_.backlog.begin() + static_cast<std::ptrdiff_t>(count));
  }
}

/// Each job is idle, and so gets one of these tests.
void SearchLoop::end_servers() {
  const Subject& subject = casebook_.subject;
  if (std::ranges::none_of(subject.lineup, &Contender::is_server)) return;
  Test test{.trial = trial_of(subject.kit, subject.kit.trivial_program),
            .lineup = subject.lineup,
            .check = Check::lenient};
  test.trial.request.ends_process = true;
  for (const Result& result : casebook_.runs.run_all(std::vector(budget_.jobs, test))) {
    for (Failure& failure : failures_in(test, result, subject.profile)) {
      if (failure.symptom.kind == FailureKind::crash && !casebook_.examiner.is_covered(failure))
        queue_.push(
            {.failure = std::move(failure), .found_after_seconds = seconds_before_ + clock_.seconds()});
    }
  }
}

/// A short campaign has earned triage little. It still gets a few reductions, and one for each new symptom.
void SearchLoop::finish() {
  constexpr std::int64_t kLastReductions = 3;
  end_servers();
  if (!queue_.failures.empty()) {
    const Effort effort = effort_for(queue_.failures.front().failure);
    credit_ =
        std::max<std::int64_t>(credit_, 0) + kLastReductions * static_cast<std::int64_t>(effort.reduction);
  }
  work_off();
  while (casebook_.new_findings() < budget_.max_findings) {
    const std::optional<Queue::Place> novel = queue_.next_novel();
    if (!novel) break;
    step(*novel);
  }
}

void SearchLoop::step(Queue::Place place) {
  const Stopwatch clock;
  const std::uint64_t spent = casebook_.runs.load();
  Waiting& waiting = *place;
  if (!waiting.sifted) {
    // What a C compiler shows is far quicker to examine with libtcc, if that shows it too.
    if (labels_of(waiting.failure.lineup) != labels_of(casebook_.subject.lineup)) {
      Test usual = waiting.failure.again();
      usual.lineup = casebook_.subject.lineup;
      waiting.failure = casebook_.runs.repeat(waiting.failure, usual).value_or(waiting.failure);
    }
    // Trying a server's passes starts fewest processes from the usual setting.
    if (waiting.failure.dispute.suspect.is_server() && !waiting.failure.setting.passes_off.empty()) {
      Test usual = waiting.failure.again();
      usual.setting.passes_off.clear();
      const std::optional<Failure> plain = casebook_.runs.repeat(waiting.failure, usual);
      if (plain && !compare(plain->dispute.actual, waiting.failure.dispute.actual)) waiting.failure = *plain;
    }
    waiting.sifted = casebook_.examiner.sift(waiting.failure);
    if (const auto keys = casebook_.causes.covering(waiting.sifted->sighting); !keys.empty())
      settle(place, keys, false);
  } else {
    const std::size_t causes = casebook_.causes.entries().size();
    const Provenance provenance{waiting.plan ? Origin::generator : Origin::probe,
                                waiting.plan ? waiting.plan->run : 0, waiting.plan ? since_ : 0,
                                waiting.found_after_seconds};
    settle(place, casebook_.examine(waiting.failure, provenance, waiting.sifted).causes, true);
    // A new cause may cover others that wait, at no cost.
    for (auto other = queue_.failures.begin();
         other != queue_.failures.end() && causes < casebook_.causes.entries().size();) {
      Sighting sighting = other->sifted ? other->sifted->sighting : casebook_.examiner.glance(other->failure);
      sighting.derailed = casebook_.causes.derailer(other->failure.symptom, other->failure.rules) != nullptr;
      const std::vector<std::string> keys = casebook_.causes.covering(sighting);
      keys.empty() ? void(++other) : settle(other++, keys, false);
    }
  }
  // Triage often waits for one run before it can choose the next, so its runs take longer than the search's.
  credit_ -= static_cast<std::int64_t>(casebook_.runs.load() - spent) * 3 / 2;
  triage_seconds_ += clock.seconds();
  on_step_();
}

void SearchLoop::settle(Queue::Place place, const std::vector<std::string>& keys, bool was_examined) {
  ++settled_;
  if (place->counts) {
    for (const std::string& key : keys) ++record_.hits[key];
    // It was only slow.
    std::uint64_t& disagreed = record_.tallies[static_cast<std::size_t>(Tally::disagreed)];
    if (keys.empty() && disagreed > 0 && !place->failure.is_invalid)
      --disagreed, ++record_.tallies[static_cast<std::size_t>(Tally::inconclusive)];
  }
  queue_.remove(place, was_examined && !keys.empty());
}

}  // namespace burdiff
