#include "fuzz/cause/findings.h"

#include <gtest/gtest.h>

namespace burdiff::testing {
namespace {

Witness witness_for(const Cause& cause, std::vector<std::string> within = {}, std::uint64_t tokens = 0) {
  return {.id = cause.id(),
          .cause = cause,
          .tokens = tokens,
          .rules = {"call", "print", "print/byte"},
          .within = std::move(within),
          .file = cause.key()};
}

std::vector<Finding> findings_beside_printing_bytes(const std::string& rule) {
  return distinct_findings(
      std::vector{witness_for({.symptom = {"mine"}, .rules = {"print/byte"}, .proof = Proof::probes},
                              {"print", "print/byte"}),
                  witness_for({.symptom = {"mine"}, .rules = {rule}, .proof = Proof::experiment}, {rule})},
      {});
}

TEST(DistinctFindings, ARuleGivesWayToAProvedRuleAboveIt) {
  const std::vector<Finding> findings = findings_beside_printing_bytes("print");
  ASSERT_EQ(findings.size(), 1);
  EXPECT_EQ(findings[0].witness().cause.rules, std::vector<std::string>{"print"});
  EXPECT_EQ(findings[0].hits, 2);
}

TEST(DistinctFindings, ARuleStaysBesideOneThatItsProgramOnlyUses) {
  EXPECT_EQ(findings_beside_printing_bytes("call").size(), 2);
}

TEST(DistinctFindings, FailuresWithNoCauseAreOneFindingForEachSymptomWithTheSmallestFirst) {
  const std::vector<Finding> findings =
      distinct_findings(std::vector{witness_for({.symptom = {"mine"}, .shape = "long"}, {}, 9),
                                    witness_for({.symptom = {"mine", FailureKind::hang}, .shape = "loop"}),
                                    witness_for({.symptom = {"mine"}, .shape = "short"}, {}, 4)},
                        {});
  ASSERT_EQ(findings.size(), 2);
  ASSERT_EQ(findings[1].witnesses.size(), 2);
  EXPECT_EQ(findings[1].witness().cause.shape, "short");
}

}  // namespace
}  // namespace burdiff::testing
