// A language's probes, and what became of each. It runs them, joined where it can; Prober draws the
// conclusions.
#pragma once

#include "fuzz/triage/cause.h"
#include "fuzz/triage/lab.h"
#include "fuzz/triage/standing.h"

namespace burdiff {

class ProbeBook {
 public:
  enum class State : std::uint8_t { unseen, waiting, passed, failed, unsupported, inconclusive, left_out };

  struct Page {
    RuleId rule = 0;
    const Probe* probe = nullptr;
    State state = State::unseen;
    RuleSet rules;
    /// The largest company in which it may run.
    std::size_t most_joined = 1;
    std::vector<Failure> failures;

    [[nodiscard]] bool fails(const Symptom& symptom) const;
    [[nodiscard]] bool passes(const std::string& engine) const;
  };

  ProbeBook(Lab& lab, const Breakage& breakage);

  /// Runs the waiting probes of these rules in order, until one fails. False if none is left.
  bool run_until_failure(const RuleSet& rules);
  /// Runs these, each alone.
  void run(const std::vector<std::size_t>& numbers);
  /// Finds out which rules the probes of these rules use.
  void observe(const RuleSet& rules);

  /// It has not run, and nothing stands in its way.
  [[nodiscard]] bool is_ready(const Page& page) const;
  /// With nothing yet about the rules that fail.
  [[nodiscard]] RuleResult result_of(RuleId rule, const Breakage& breakage) const;
  [[nodiscard]] RuleSet unsupported_rules() const;
  /// The rules of each probe that passed.
  [[nodiscard]] std::vector<RuleSet> sound_probes() const;

  std::vector<Page> pages;
  /// Of joined programs. Where the parts pass, these are failures of their own.
  std::vector<Failure> joint_failures;

 private:
  using Group = std::vector<std::size_t>;

  [[nodiscard]] std::span<const Page> pages_of(RuleId rule) const;
  [[nodiscard]] bool is_blocked(const RuleSet& rules) const;
  [[nodiscard]] std::vector<Group> next_groups(const RuleSet& rules) const;
  [[nodiscard]] Test test_of(const Group& group) const;
  bool record(const Group& group, const Test& test, const TestOutcome& outcome);

  Lab& lab_;
  const Subject& subject_;
  const Breakage& breakage_;
  /// By rule, its first page, and then the end.
  std::vector<std::size_t> starts_;
};

}  // namespace burdiff
