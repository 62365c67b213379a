#pragma once

#include "fuzz/triage/prober.h"

namespace burdiff {

/// Looks into failures of programs that users bring, outside any campaign. It remembers the probes that it
/// has run, and the causes that it has found. Each method lets OutOfTime through.
class Inquiry {
 public:
  Inquiry(const Subject& subject, Runs& runs);

  /// The rules that are proved to be why an engine fails on a program, if any are.
  RuleSet likely_rules(const Trial& trial, const std::string& engine);

  /// Reduces a failure as far as it goes. The result keeps its symptom, its pass and the aspect in which it
  /// is wrong, and uses no broken rule that the original does not: those are probed as candidates bring them
  /// in.
  Failure reduce(const Failure& failure, const std::string& pass,
                 const std::function<void(const Failure&, std::size_t tokens)>& on_progress);

  /// Whether the probes prove one of the rules with this tag broken.
  bool breaks(Tag tag);

 private:
  void probe(const RuleSet& rules);

  const Subject& subject_;
  Runs& runs_;
  Causes causes_;
  ProbeBook book_;
  Examiner examiner_;
  Prober prober_;
  Examiner::File file_;
  RuleSet probed_;
};

}  // namespace burdiff
