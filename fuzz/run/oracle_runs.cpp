#include "fuzz/run/oracle_runs.h"

#include "fuzz/run/preparation.h"

namespace burdiff {

Diagnosis OracleRuns::describe(const Failure& failure) {
  return describe_dispute(oracle_, failure.lineup, failure.trial, failure.examination, failure.dispute);
}

Result OracleRuns::result_of(const Lineup& lineup, Examination examination) const {
  Result result{.admissible = true, .ran = true, .examination = std::move(examination)};
  for (const Dispute& dispute : disputes_of(lineup, result.examination, profile())) {
    result.symptoms.push_back(symptom_of(dispute));
    result.histories.push_back({.count = dispute.actual.earlier_requests});
  }
  return result;
}

std::vector<Failure> OracleRuns::failures_of(const Lineup& lineup, const Trial& trial,
                                             const Examination& examination) const {
  return failures_in({.trial = trial, .lineup = lineup}, result_of(lineup, examination), profile());
}

void OracleRuns::perform(const Next& next, const Take& take) {
  while (const std::optional<Test> test = next()) {
    if (test->fresh) oracle_.restart_engines();
    const Lineup lineup = lineup_under(test->lineup, test->setting);
    if (!take(*test, result_of(lineup, oracle_.examine(lineup, test->trial)))) return;
  }
}

}  // namespace burdiff
