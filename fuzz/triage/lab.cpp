#include "fuzz/triage/lab.h"

#include <deque>

#include "fuzz/oracle/watchdog.h"
#include "fuzz/oracle/wire.h"

namespace burdiff {

void fields(auto& wire, Test& x) {
  wire(x.trial, x.lineup, x.forbidden, x.required, x.sought, x.impatient, x.unchecked, x.blind, x.sample);
}
void fields(auto& wire, TestOutcome& x) {
  wire(x.admissible, x.ran, x.rules, x.reference, x.symptoms, x.examination, x.sample);
}

namespace {

/// One of the lab's processes.
class Bench {
 public:
  Bench(const Subject& subject, double patience)
      : subject_(subject),
        patience_(patience),
        oracle_(subject.registry, subject.language, subject.profile, TimeOuts::believe) {}

  TestOutcome run(Test test) {
    // Even an interpreter in a slow language takes no more than this many times as long as the observer.
    constexpr double kSlowest = 100;
    TestOutcome outcome;
    const Stopwatch clock;
    if (!admit(test, outcome) || test.lineup.empty()) return outcome;
    outcome.ran = true;
    Limits& limits = test.trial.request.limits;
    if (test.impatient) limits.seconds = std::min(limits.seconds, patience_ + kSlowest * clock.seconds());
    examine(test, outcome);
    const auto is_slow = [](const Outcome& each) { return each.cause == limit_cause::kTime; };
    if (limits.seconds < subject_.limits.seconds &&
        std::any_of(outcome.examination.outcomes.begin(), outcome.examination.outcomes.end(), is_slow)) {
      limits = subject_.limits;
      examine(test, outcome);
    }
    if (!outcome.symptoms.empty()) {
      confirm_servers(test, outcome);
    } else {
      for (Outcome& each : outcome.examination.outcomes) each = {.status = each.status, .cause = each.cause};
    }
    return outcome;
  }

 private:
  bool admit(Test& test, TestOutcome& outcome) const {
    constexpr std::uint64_t kSampleSeed = 0x5A3B1E;
    test.trial.request.limits = subject_.limits;
    if (test.blind) return outcome.admissible = !test.sample;
    const Watchdog watchdog(subject_.limits.seconds);
    if (test.sample) {
      Brief brief{subject_.kit.fuel};
      for (const RuleSet& rules : test.forbidden) brief.avoid.insert(rules.ids().back());
      std::optional<Trial> drawn = subject_.generate(kSampleSeed, *test.sample, brief);
      if (!drawn) return false;
      test.trial = outcome.sample = std::move(*drawn);
    }
    std::optional<Observation> seen =
        observe_trial(subject_.language, subject_.kit, test.trial, subject_.profile);
    if (!seen) return test.unchecked;
    outcome.rules = std::move(seen->rules);
    outcome.reference = seen->outcome.status;
    outcome.admissible =
        seen->admissible && outcome.reference != Status::limit && !outcome.rules.intersects(subject_.avoided);
    const auto is_used = [&](const RuleSet& rules) { return outcome.rules.includes(rules); };
    return (outcome.admissible || test.unchecked) && is_used(test.required) &&
           std::none_of(test.forbidden.begin(), test.forbidden.end(), is_used);
  }

  void examine(const Test& test, TestOutcome& outcome) {
    outcome.examination = oracle_.examine(test.lineup, test.trial);
    if (!test.sought) {
      outcome.symptoms = symptoms_in(oracle_, test.lineup, test.trial, outcome.examination);
      return;
    }
    outcome.symptoms.clear();
    for (const Dispute& dispute : disputes_of(test.lineup, outcome.examination, subject_.profile)) {
      Symptom symptom = symptom_of(dispute);
      symptom.pass = test.sought->pass;
      if (symptom == *test.sought &&
          (symptom.pass.empty() || cures(oracle_, symptom.pass, dispute, test.trial)))
        outcome.symptoms.push_back(symptom);
    }
  }

  /// A server's failure counts only if a fresh process repeats it.
  void confirm_servers(const Test& test, TestOutcome& outcome) {
    const auto is_of_server = [&](const Symptom& symptom) {
      return std::any_of(test.lineup.begin(), test.lineup.end(), [&](const Contender& each) {
        return each.name == symptom.engine && each.is_server();
      });
    };
    if (std::none_of(outcome.symptoms.begin(), outcome.symptoms.end(), is_of_server)) return;
    TestOutcome stale = outcome;
    oracle_.restart_engines();
    examine(test, outcome);
    if (!outcome.symptoms.empty() || test.sought) return;
    std::erase_if(stale.symptoms, [&](const Symptom& symptom) {
      return !is_of_server(symptom) || symptom.kind == FailureKind::hang;
    });
    for (Symptom& symptom : stale.symptoms) symptom = {symptom.engine, FailureKind::leftover_state};
    if (!stale.symptoms.empty()) outcome = std::move(stale);
  }

  const Subject& subject_;
  double patience_;
  Oracle oracle_;
};

}  // namespace

Dispute Failure::dispute(Profile profile) const {
  std::vector<Dispute> disputes = disputes_of(lineup, examination, profile);
  return *std::find_if(disputes.begin(), disputes.end(),
                       [&](const Dispute& each) { return each.suspect.name == symptom.engine; });
}

std::vector<Failure> failures_in(const Test& test, const TestOutcome& outcome) {
  std::vector<Failure> failures;
  failures.reserve(outcome.symptoms.size());
  for (const Symptom& symptom : outcome.symptoms)
    failures.push_back({test.trial, outcome.rules, test.lineup, symptom, outcome.examination});
  return failures;
}

std::vector<Symptom> symptoms_in(Oracle& oracle, const Lineup& lineup, const Trial& trial,
                                 const Examination& examination) {
  std::vector<Symptom> symptoms;
  for (const Dispute& dispute : disputes_of(lineup, examination, oracle.profile())) {
    symptoms.push_back(symptom_of(dispute));
    symptoms.back().pass = blame_pass(oracle, dispute, trial);
  }
  return symptoms;
}

bool is_unsupported(const Examination& examination) {
  return std::any_of(examination.outcomes.begin(), examination.outcomes.end(),
                     [](const Outcome& each) { return each.cause == limit_cause::kUnsupported; });
}

Lab::Lab(const Subject& tested, std::size_t jobs, double patience)
    : subject(tested), patience_(patience), pool_(jobs, [&tested, patience]() -> Worker::Service {
        return [bench = std::make_shared<Bench>(tested, patience)](std::string_view request) {
          Test test;
          wire::unpack(request, test);
          return wire::pack(bench->run(std::move(test)));
        };
      }) {}

void Lab::run(const std::function<std::optional<Test>()>& next,
              const std::function<bool(const Test&, TestOutcome)>& take) {
  std::deque<Test> drawn;
  for (bool died = true; std::exchange(died, false);) {
    std::size_t sent = 0;
    const auto request = [&]() -> std::optional<std::string> {
      if (sent == drawn.size()) {
        std::optional<Test> test = next();
        if (!test) return std::nullopt;
        drawn.push_back(std::move(*test));
      }
      return wire::pack(drawn[sent++]);
    };
    const auto answer = [&](const std::optional<std::string>& bytes) {
      if (!bytes) {
        // Outside its sandbox, a process runs no engine but the reference.
        if (std::exchange(drawn.front().blind, true)) throw Trouble("a job died twice on one program");
        died = true;
        return false;
      }
      TestOutcome outcome;
      wire::unpack(*bytes, outcome);
      const Test test = std::move(drawn.front());
      drawn.pop_front();
      --sent;
      return take(test, std::move(outcome));
    };
    pool_.run(request, answer, on_wait);
  }
}

std::vector<TestOutcome> Lab::run_all(std::vector<Test> tests) {
  std::vector<TestOutcome> outcomes;
  auto next = tests.begin();
  run([&] { return next == tests.end() ? std::nullopt : std::optional(std::move(*next++)); },
      [&](const Test& /*test*/, TestOutcome outcome) {
        return outcomes.push_back(std::move(outcome)), true;
      });
  return outcomes;
}

TestOutcome Lab::run_one(Test test) { return std::move(run_all({std::move(test)}).front()); }

}  // namespace burdiff
