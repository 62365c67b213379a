#include "tools/report/campaign_view.h"

#include <gmock/gmock.h>

#include "tests/support/made_up.h"

namespace burdiff::testing {
namespace {

Witness witness_of_pass(const std::string& engine, const std::string& pass,
                        std::vector<std::string> earlier) {
  Witness witness;
  witness.cause = {.symptom = {engine}, .pass = pass, .proof = Proof::cure};
  witness.cause.earlier_passes = std::move(earlier);
  witness.id = witness.cause.id();
  return witness;
}

TEST(AFindingOfAPass, PointsToTheFindingOfAnEarlierPassThatCuresItToo) {
  const MadeUpWorld world(false);
  CampaignRecord record;
  record.witnesses = {witness_of_pass("mine", "fold", {"tail", "inline"}),
                      witness_of_pass("mine", "inline", {}), witness_of_pass("other", "tail", {})};
  const CampaignView view(record, world.subject.language, world.subject.rules(), "out", {});
  ASSERT_EQ(view.findings.size(), 3);
  EXPECT_THAT(view.findings[0].notes(),
              ::testing::ElementsAre(::testing::HasSubstr("the same bug as mine-inline, so")));
  EXPECT_THAT(view.findings[1].notes(), ::testing::IsEmpty());
}

}  // namespace
}  // namespace burdiff::testing
