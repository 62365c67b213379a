#pragma once

#include "fuzz/triage/prober.h"

namespace burdiff {

/// Looks into failures of programs that users bring, outside any campaign. It remembers the probes that it
/// has run.
class Inquiry {
 public:
  /// Throws Trouble if an engine cannot run a trivial program.
  Inquiry(Subject subject, std::size_t jobs);

  /// Which of the rules that the program uses fail their probes, as far as can be told in so many seconds.
  const Breakage& probe(const RuleSet& used, double seconds);

  /// The rules that are likely to be why an engine fails on a program. None if that took too long to find.
  RuleSet likely_rules(const Trial& trial, const std::string& engine, double seconds);

 private:
  void allow(double seconds);

  Subject subject_;
  Lab lab_;
  Prober prober_;
};

}  // namespace burdiff
