// An engine that "fails if and only if …", behind the interface for runs. It uses no process and no clock.
#pragma once

#include "fuzz/kits.h"
#include "fuzz/oracle/runner.h"
#include "fuzz/run/preparation.h"
#include "fuzz/run/runs.h"
#include "tests/support/faulty.h"

namespace burdiff::testing {

/// What a made-up bug may depend on.
struct Occasion {
  const Program& program;
  const std::string& text;
  const EngineOptions& options;
  /// The texts that this "process" has run before.
  const std::vector<std::string>& earlier;
  std::set<std::string> rules;

  [[nodiscard]] bool uses(const std::string& rule) const { return rules.contains(rule); }
  [[nodiscard]] bool runs_pass(const std::string& pass) const { return Pass{pass, 0, ""}.enabled(options); }
};

/// Spoils what the reference made of a program.
using Bug = std::function<void(const Occasion&, Outcome&)>;

/// The reference beside "faulty:O2", whose passes are "early" and "late", or beside a server named "mine".
struct MadeUpWorld {
  explicit MadeUpWorld(bool as_server)
      : subject{registry, registry.language("bur"), kit,
                select_lineup(registry, registry.language("bur"),
                              as_server ? Selection{{"tree"}, {"mine=made-up {server}"}}
                                        : Selection{{"tree", "faulty:O2"}})} {}

  Registry registry = with_externals(with_faulty_engine({}), {"mine=made-up {server}"});
  Kit kit = kit_for("bur");
  Subject subject;
};

class MadeUpRuns final : public Runs {
 public:
  MadeUpRuns(const Subject& subject, Bug bug)
      : Runs(subject.profile), subject_(subject), bug_(std::move(bug)), runner_(subject.language) {}

  Diagnosis describe(const Failure& failure) override { return {.engine = failure.symptom.engine}; }

  std::vector<Trial> recall(History history) override {
    return {served_.begin(), served_.begin() + static_cast<std::ptrdiff_t>(history.count)};
  }

  /// The one failure of a program.
  Failure failure_of(const std::string& text) {
    const Test test{.trial = trial_of(subject_.kit, text), .lineup = subject_.lineup};
    return failures_in(test, run_one(test), profile()).at(0);
  }

  /// After so many more runs the time is up.
  std::uint64_t runs_left = UINT64_MAX;

 private:
  void perform(const Next& next, const Take& take) override {
    while (const std::optional<Test> test = next()) {
      Result result;
      if (const std::optional<Trial> trial = prepare(subject_, *test, result)) examine(*test, *trial, result);
      if (!take(*test, std::move(result))) return;
    }
  }

  void examine(const Test& test, const Trial& trial, Result& result) {
    if (runs_left-- == 0) throw OutOfTime{};
    const Lineup lineup = lineup_under(test.lineup, test.setting);
    std::vector<Outcome> outcomes(
        lineup.size(), runner_.run_all({reference_of(subject_.registry, subject_.language)}, trial)[0]);
    if (const auto seen = observe_trial(subject_.language, subject_.kit, trial, profile())) {
      std::vector<std::string> earlier;
      for (const Trial& each : test.fresh ? test.earlier : served_) earlier.push_back(each.source.text);
      const std::vector<std::string> rules = subject_.rules().names_of(seen->rules);
      bug_({*subject_.language.read(trial.source),
            trial.source.text,
            lineup.back().options,
            earlier,
            {rules.begin(), rules.end()}},
           outcomes.back());
    }
    Judgement judgement = judge(lineup, outcomes, profile());
    conclude(subject_, test, trial, {std::move(outcomes), std::move(judgement)}, result);
    if (test.fresh || !lineup.back().is_server()) return;
    result.histories.resize(result.symptoms.size(), {.count = served_.size()});
    if (served_.size() < kLongestHistory) served_.push_back(trial);
  }

  static constexpr std::size_t kLongestHistory = 16;

  const Subject& subject_;
  Bug bug_;
  Runner runner_;
  std::vector<Trial> served_;
};

}  // namespace burdiff::testing
