#include "fuzz/triage/experiment.h"

#include <set>

namespace burdiff {
namespace {

double share_using(const std::vector<RuleSet>& programs, const RuleSet& rules) {
  const auto users = std::count_if(programs.begin(), programs.end(),
                                   [&](const RuleSet& used) { return used.includes(rules); });
  return static_cast<double>(users) / std::max(1.0, static_cast<double>(programs.size()));
}

class Experiment {
 public:
  Experiment(Lab& lab, const Failure& reduced, const ExperimentPlan& plan)
      : lab_(lab),
        subject_(lab.subject),
        plan_(plan),
        symptom_(reduced.symptom),
        lineup_(reduced.dispute(subject_.profile).lineup()),
        parents_{reduced.trial},
        necessary_(reduced.rules),
        failing_{reduced.rules},
        tried_{reduced.trial.source.text} {}

  Cause run() {
    try {
      draw_samples();
      narrow_down();
    } catch (const OutOfTime&) {
      if (samples_.empty()) return Cause::of(symptom_, necessary_, subject_.rules(), Proof::unfinished);
    }
    constexpr double kMost = 0.6;
    const RuleSet cause = rarest_of(necessary_);
    const double failed = share_using(failing_, cause) * static_cast<double>(failing_.size());
    const double passed = share_using(passing_, cause) * static_cast<double>(passing_.size());
    const bool proved = failed > 2 && failed >= kMost * (failed + passed);
    return Cause::of(symptom_, cause, subject_.rules(), proved ? Proof::experiment : Proof::association);
  }

 private:
  /// They tell how common each rule is, and cost no run of the engine.
  void draw_samples() {
    constexpr std::uint64_t kSamples = 400;
    std::vector<Test> tests;
    for (std::uint64_t number = 0; number < kSamples; ++number)
      tests.push_back({.forbidden = plan_.forbidden, .sample = number});
    for (TestOutcome& outcome : lab_.run_all(std::move(tests))) {
      if (!outcome.admissible) continue;
      sample_rules_.push_back(std::move(outcome.rules));
      samples_.push_back(std::move(outcome.sample));
    }
  }

  void narrow_down() {
    constexpr int kRounds = 8;
    const std::size_t round = std::max<std::size_t>(plan_.tests / 4, 4);
    try_variants({}, round);
    for (int i = 0; i < kRounds && tests_ < plan_.tests && clock_.seconds() < plan_.seconds; ++i) {
      const RuleSet cause = rarest_of(necessary_);
      if (!cause.empty()) try_variants(cause, round);
      if (necessary_.includes(cause)) break;
    }
    for (const RuleSet& relative : plan_.relatives) {
      constexpr double kNarrow = 0.1;
      const double before = breadth(rarest_of(necessary_)) + breadth(rarest_of(relative));
      const RuleSet together = rarest_of(necessary_ & relative);
      if (!together.empty() && breadth(together) <= kNarrow + before) necessary_ &= relative;
    }
    try_samples(rarest_of(necessary_), round / 2);
  }

  /// What avoiding these rules would cost.
  [[nodiscard]] double breadth(const RuleSet& rules) const { return share_using(sample_rules_, rules); }

  /// The fewest of `rules` that tell the failing programs from the rest.
  [[nodiscard]] RuleSet rarest_of(const RuleSet& rules) const {
    constexpr std::size_t kMostRules = 3;
    constexpr double kRareEnough = 0.1;
    const auto cost = [&](const RuleSet& some) { return breadth(some) + share_using(passing_, some) / 2; };
    RuleSet chosen;
    for (double least = 2; chosen.size() < kMostRules && (chosen.empty() || breadth(chosen) > kRareEnough);) {
      std::optional<RuleId> best;
      // A further rule has to halve the cost, or it is likely to be there by chance.
      double to_beat = chosen.empty() ? least : least / 2;
      for (const RuleId rule : (rules - chosen).ids()) {
        if (const double now = cost(chosen | RuleSet{rule}); now <= to_beat) {
          to_beat = now;
          best = rule;
        }
      }
      if (!best) break;
      chosen.insert(*best);
      least = to_beat;
    }
    // Where probes use those rules and pass, it takes one more.
    const auto passes = [&](const RuleSet& some) {
      return std::count_if(plan_.sound.begin(), plan_.sound.end(),
                           [&](const RuleSet& used) { return used.includes(some); });
    };
    if (chosen.size() != 1 || breadth(chosen) <= kRareEnough || passes(chosen) == 0) return chosen;
    for (const RuleId rule : (rules - chosen).ids()) {
      if (passes(chosen | RuleSet{rule}) == 0) return chosen | RuleSet{rule};
    }
    return chosen;
  }

  std::optional<Trial> next_variant() {
    Trial variant = random_.pick(parents_);
    try {
      variant.source.text = subject_.kit.mutate(*subject_.language.read(variant.source), random_);
    } catch (const Rejection&) {
      return std::nullopt;
    }
    if (subject_.profile == Profile::exact && random_.one_in(4)) variant.request.seed = random_.below(16);
    if (subject_.profile == Profile::exact && random_.one_in(8)) variant.request.fuel = subject_.kit.fuel;
    return variant;
  }

  /// Runs variants that lack one of `without`, if that has any.
  void try_variants(const RuleSet& without, std::size_t count) {
    constexpr std::size_t kDrawsPerTest = 12;
    constexpr std::size_t kMostBytes = 4 << 20;
    std::vector<Test> tests;
    Test pattern = test_of({});
    if (!without.empty()) pattern.forbidden.push_back(without);
    for (std::size_t i = 0, bytes = 0;
         i < std::max<std::size_t>(kDrawsPerTest * count / 4, 400) && bytes < kMostBytes; ++i) {
      std::optional<Trial> variant = next_variant();
      if (!variant) continue;
      bytes += variant->source.text.size();
      pattern.trial = std::move(*variant);
      const Request& request = pattern.trial.request;
      if (tried_.insert(pattern.trial.source.text + std::to_string(request.seed ^ request.fuel)).second)
        tests.push_back(pattern);
    }
    learn_from(run_some(tests, count));
  }

  /// Fresh programs that have nothing else in common with the reduced one.
  void try_samples(const RuleSet& cause, std::size_t count) {
    std::vector<Test> tests;
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      if (sample_rules_[i].includes(cause)) tests.push_back(test_of(samples_[i]));
    }
    std::stable_sort(tests.begin(), tests.end(), [](const Test& a, const Test& b) {
      return a.trial.source.text.size() < b.trial.source.text.size();
    });
    for (const Failure& failure : run_some(tests, count)) {
      if (!rarest_of(necessary_ & failure.rules).empty()) necessary_ &= failure.rules;
    }
  }

  [[nodiscard]] Test test_of(Trial trial) const {
    return {.trial = std::move(trial),
            .lineup = lineup_,
            .forbidden = plan_.forbidden,
            .sought = symptom_,
            .impatient = true};
  }

  /// Until `count` of them have been run. It returns those that failed.
  std::vector<Failure> run_some(const std::vector<Test>& tests, std::size_t count) {
    std::vector<Failure> failures;
    auto next = tests.begin();
    const auto take = [&](const Test& test, const TestOutcome& outcome) {
      if (!outcome.ran) return true;
      if (outcome.agreed()) passing_.push_back(outcome.rules);
      if (outcome.shows(symptom_) && !test.blind) {
        failing_.push_back(outcome.rules);
        failures.push_back({.trial = test.trial, .rules = outcome.rules});
      }
      ++tests_;
      return --count > 0 && clock_.seconds() < plan_.seconds;
    };
    lab_.run([&] { return next == tests.end() ? std::nullopt : std::optional(*next++); }, take);
    return failures;
  }

  /// A lone variant that would make the cause far broader has more likely met another bug.
  void learn_from(const std::vector<Failure>& failures) {
    constexpr double kBroad = 0.3;
    constexpr std::size_t kMostParents = 12;
    for (const Failure& failure : failures) {
      const RuleSet cause = rarest_of(necessary_);
      if (!failure.rules.includes(cause) &&
          breadth(rarest_of(necessary_ & failure.rules)) > breadth(cause) + kBroad &&
          !std::exchange(doubted_, true))
        continue;
      if (!failure.rules.includes(necessary_) && parents_.size() < kMostParents)
        parents_.push_back(failure.trial);
      necessary_ &= failure.rules;
    }
  }

  Lab& lab_;
  const Subject& subject_;
  const ExperimentPlan& plan_;
  Symptom symptom_;
  Lineup lineup_;
  Stopwatch clock_;
  Random random_{1};
  std::vector<Trial> samples_;
  std::vector<RuleSet> sample_rules_;
  std::vector<Trial> parents_;
  RuleSet necessary_;
  std::vector<RuleSet> failing_;
  std::vector<RuleSet> passing_;
  std::set<std::string> tried_;
  std::size_t tests_ = 0;
  bool doubted_ = false;
};

}  // namespace

Cause find_cause(Lab& lab, const Failure& reduced, const ExperimentPlan& plan) {
  return Experiment(lab, reduced, plan).run();
}

}  // namespace burdiff
