#include "fuzz/campaign/findings.h"

#include <gtest/gtest.h>

namespace burdiff::testing {
namespace {

Witness witness_for(const std::string& rule, Proof proof, std::vector<std::string> used) {
  Witness witness{.cause = {.symptom = {"mine", FailureKind::wrong_result}, .rules = {rule}, .proof = proof},
                  .rules = std::move(used)};
  witness.file = witness.id = witness.cause.id();
  return witness;
}

std::vector<Finding> findings_beside_a_probe(const std::string& rule, Proof proof) {
  return distinct_findings(
      {.witnesses = {witness_for("print/byte", Proof::probes, {"call", "print", "print/byte"}),
                     witness_for(rule, proof, {rule})}});
}

TEST(DistinctFindings, AProbesCauseGivesWayToAProvedRuleAboveIt) {
  const std::vector<Finding> findings = findings_beside_a_probe("print", Proof::experiment);
  ASSERT_EQ(findings.size(), 1);
  EXPECT_EQ(findings[0].witness.cause.rules, std::vector<std::string>{"print"});
  EXPECT_EQ(findings[0].hits, 2);
}

TEST(DistinctFindings, AProbesCauseStaysBesideAGuessOrARuleThatItOnlyUses) {
  EXPECT_EQ(findings_beside_a_probe("print", Proof::association).size(), 2);
  EXPECT_EQ(findings_beside_a_probe("call", Proof::experiment).size(), 2);
}

}  // namespace
}  // namespace burdiff::testing
