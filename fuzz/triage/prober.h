#pragma once

#include "fuzz/triage/examiner.h"

namespace burdiff {

/// Goes through the probes, the simplest first, and has each failure examined before it goes on. A rule that
/// is proved broken then blocks the probes that need it.
class Prober {
 public:
  Prober(Runs& runs, ProbeBook& book, Examiner& examiner) : runs_(runs), book_(book), examiner_(examiner) {}

  /// Probes these rules, and whichever others it takes to place the blame, until `is_enough` says so.
  void run(const RuleSet& rules, const Examiner::File& file, const std::function<bool()>& is_enough = {});

  /// How many probes each cause covers, by its key.
  [[nodiscard]] const std::map<std::string, std::uint64_t>& hits() const { return hits_; }
  /// Failures of probes that have not been examined, and that no known cause covers.
  [[nodiscard]] std::size_t count_unexamined() const;
  [[nodiscard]] std::size_t lone_time_outs() const { return lone_time_outs_; }

 private:
  bool examine_next(const Examiner::File& file);
  [[nodiscard]] bool has_no_pass() const;

  Runs& runs_;
  ProbeBook& book_;
  Examiner& examiner_;
  /// By page, how many of its failures have been examined.
  std::map<std::size_t, std::size_t> examined_;
  std::map<std::string, std::uint64_t> hits_;
  /// By the key of a cause, the rules of the reduced program that first had it.
  std::map<std::string, RuleSet> needs_;
  std::size_t flaky_ = 0;
  std::size_t lone_time_outs_ = 0;
};

}  // namespace burdiff
