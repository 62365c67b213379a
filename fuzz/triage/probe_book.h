// A language's probes, and what became of each. It runs them, joined where it can, and draws no conclusion.
#pragma once

#include "fuzz/cause/causes.h"
#include "fuzz/cause/evidence.h"
#include "fuzz/cause/standing.h"
#include "fuzz/run/runs.h"

namespace burdiff {

class ProbeBook {
 public:
  enum class State : std::uint8_t {
    unseen,
    waiting,
    passed,
    failed,
    unsupported,
    gave_up,       ///< The probe is tiny, and yet an engine stopped at a limit.
    inconclusive,  ///< A large probe met a limit.
    left_out,      ///< The profile or the user rules it out.
  };

  struct Page {
    RuleId rule = 0;
    const Probe* probe = nullptr;
    State state = State::unseen;
    RuleSet rules;
    /// The largest company in which it may run.
    std::size_t most_joined = 1;
    std::vector<Failure> failures;
    /// Its failure was reduced to a program that does not use its rule.
    bool is_excused = false;

    [[nodiscard]] bool fails(const Symptom& symptom) const;
    [[nodiscard]] bool passes(const std::string& engine) const;
  };

  ProbeBook(const Subject& subject, Runs& runs, const Causes& causes);

  /// Runs the waiting probes of these rules in order, until one fails. False if none is left.
  bool run_until_failure(const RuleSet& rules);
  /// Runs these, each alone.
  void run(const std::vector<std::size_t>& numbers);
  /// Finds out which rules the probes of these rules use.
  void observe(const RuleSet& rules);

  /// Takes the result of running a probe alone.
  void record(Page& page, const Test& test, const Result& result);

  /// It has not run, and nothing stands in its way.
  [[nodiscard]] bool is_ready(const Page& page) const;
  [[nodiscard]] RuleResult result_of(RuleId rule) const;
  [[nodiscard]] RuleSet unsupported_rules() const;
  /// The probes as evidence on one symptom. Those that fail for a known cause say nothing, and are left out.
  [[nodiscard]] std::vector<Row> rows_for(const Symptom& symptom) const;
  /// The failures of joined programs that none of their parts shows alone.
  [[nodiscard]] std::vector<Failure> joint_failures() const;
  /// How many probes have run, and how many of these rules' are still to.
  [[nodiscard]] std::size_t count_done() const;
  [[nodiscard]] std::size_t count_left(const RuleSet& rules) const;

  std::vector<Page> pages;

 private:
  using Group = std::vector<std::size_t>;

  [[nodiscard]] std::span<const Page> pages_of(RuleId rule) const;
  [[nodiscard]] bool is_blocked(const RuleSet& rules) const;
  [[nodiscard]] std::vector<Group> next_groups(const RuleSet& rules) const;
  [[nodiscard]] Test test_of(const Group& group) const;
  bool record(const Group& group, const Test& test, const Result& result);

  const Subject& subject_;
  Runs& runs_;
  const Causes& causes_;
  std::vector<std::pair<Group, Failure>> joint_failures_;
  /// By rule, its first page, and then the end.
  std::vector<std::size_t> starts_;
};

}  // namespace burdiff
