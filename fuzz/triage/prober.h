// Goes through the probes, simplest first, and blames each failure on one rule where the probes can tell.
#pragma once

#include "fuzz/triage/probe_book.h"

namespace burdiff {

/// A failing probe that nothing before it explains.
struct Suspicion {
  Failure failure;
  /// None if the probes cannot tell, or if the symptom needs no rule.
  std::optional<RuleId> rule;
  /// How many probes fail so.
  std::size_t failing = 1;
};

class Prober {
 public:
  explicit Prober(Lab& lab) : lab_(lab), subject_(lab.subject), book_(lab, breakage_) {}

  /// Probes these rules, and whichever others it takes to place the blame. It ends early when the lab's time
  /// runs out, or when `is_enough` says so of the causes so far.
  void run(const RuleSet& rules, const std::function<bool(const Cause&)>& is_enough = {});

  /// In the order in which they arose, those that the probes cannot explain last.
  [[nodiscard]] std::vector<Suspicion> suspicions() const;
  [[nodiscard]] const Breakage& breakage() const { return breakage_; }
  [[nodiscard]] const ProbeBook& book() const { return book_; }
  /// The time ran out before a time-out could be repeated.
  [[nodiscard]] bool has_unsettled_hang() const { return unsettled_hang_; }

 private:
  struct Evidence {
    int fails = 0;
    int passes = 0;
    int own_fails = 0;
    int own_passes = 0;
    int users = 0;
  };

  [[nodiscard]] bool is_explained(const Failure& failure) const;
  [[nodiscard]] Evidence evidence_for(RuleId rule, const Symptom& symptom) const;
  [[nodiscard]] std::vector<RuleId> candidates_for(const Failure& failure, RuleId aim) const;
  void gather_evidence(const Failure& failure, RuleId aim);
  std::optional<Cause> blame(ProbeBook::Page& page, std::size_t index);

  Lab& lab_;
  const Subject& subject_;
  Breakage breakage_;
  ProbeBook book_;
  std::vector<Suspicion> suspicions_;
  std::vector<Suspicion> open_;
  /// By page, how many of its failures have been looked into.
  std::map<std::size_t, std::size_t> considered_;
  std::size_t unsteady_ = 0;
  bool unsettled_hang_ = false;
};

}  // namespace burdiff
