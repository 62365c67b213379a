#pragma once

#include "fuzz/run/runs.h"

namespace burdiff {

/// Runs tests on an oracle that the caller is using already, one at a time. It serves `burdiff PATH`, whose
/// programs may be long and whose language may have no kit: it knows no rules, recipes, rewrites or haste.
class OracleRuns final : public Runs {
 public:
  explicit OracleRuns(Oracle& oracle) : Runs(oracle.profile()), oracle_(oracle) {}

  Diagnosis describe(const Failure& failure) override;

  /// The failures of an examination that the caller has made.
  [[nodiscard]] std::vector<Failure> failures_of(const Lineup& lineup, const Trial& trial,
                                                 const Examination& examination) const;

 private:
  void perform(const Next& next, const Take& take) override;
  [[nodiscard]] Result result_of(const Lineup& lineup, Examination examination) const;

  Oracle& oracle_;
};

}  // namespace burdiff
