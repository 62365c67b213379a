#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

class ManyBugs : public YoungEngine {
 protected:
  const std::string five_ = "unset-variable,strict-at-most,unreversed-division,recursion-limit,encoded-bytes";
};

TEST_F(ManyBugs, EachGetAFindingNamedForItsRule) {
  EXPECT_EQ(
      ask(1, "burdiff fuzz --runs 400 --out out" + with(five_), causes_ + ", d['unexplained']"),
      "compare/less-or-equal/equal:wrong-result depth/over-256:crash divide/reversed/order:wrong-result "
      "print/byte/high:wrong-result variable/read-unset:crash 0");
}

TEST_F(ManyBugs, OnceAcceptedPassUnderAnotherSeedButHideNoNewOne) {
  expect_exit(1, "burdiff fuzz --runs 300 --out first" + with(five_));
  expect_exit(0, "burdiff accept first --known known.json");
  expect_exit(0, "burdiff fuzz --runs 300 --seed 2 --known known.json --out second" + with(five_));
  EXPECT_THAT(expect_exit(1, "burdiff fuzz --runs 300 --seed 2 --known known.json --out third" +
                                 with(five_ + ",rounded-bytes")),
              HasSubstr("1 new finding, 5 known"));
}

TEST_F(ManyBugs, ThatNeedTwoRulesAreNamedForBoth) {
  script("mine", R"(grep -q '`114' "$7" && grep -qE '!v?[.]' "$7" && exit 2; exec bur "$@")");
  EXPECT_THAT(
      ask(1, "burdiff fuzz --runs 300 --max-findings 1 --out out --engines tree,mine --engine mine=./mine",
          causes_),
      AllOf(HasSubstr("reversed"), HasSubstr("byte"), HasSubstr("+")));
}

TEST_F(ManyBugs, WithCommentsLeaveNoCommentInTheOtherFindings) {
  script("mine", R"(grep -q '"' "$7" && exit 2; bur "$@" | sed s/Infinity/inf/)");
  expect_exit(
      1,
      "burdiff fuzz --runs 100 --avoid 'trap/*' --avoid fuel --out out --engines tree --engine mine=./mine");
  EXPECT_THAT(expect_exit(0, "cat out/findings/*infinity*/reduced.bur"), Not(HasSubstr("\"")));
  EXPECT_THAT(expect_exit(0, "cat out/findings/*infinity*/reduced.bur.expect"), HasSubstr("seed="));
}

TEST_F(ManyBugs, ThatAreAvoidedAreNeverMetAndTheSummarySaysSo) {
  EXPECT_THAT(
      expect_exit(0,
                  "burdiff fuzz --runs 300 --out out --avoid 'divide/reversed*' --avoid variable/read-unset" +
                      with("unset-variable,unreversed-division")),
      AllOf(HasSubstr("untested (avoided): variable/read-unset, divide/reversed"),
            HasSubstr("0 failures never examined")));
}

TEST_F(ManyBugs, DoNotLeadAReductionAstray) {
  write("big.bur", "~@f #5! ~$n? ; ~@, @f@ #3! !v #2! #8! `114 ? !v ~$n! !v ;");
  expect_exit(0, "burdiff reduce big.bur --out small.bur" +
                     with("unreversed-division,rounded-bytes,empty-math-is-zero"));
  EXPECT_THAT(read("small.bur"), HasSubstr("`114"));
}

}  // namespace
}  // namespace burdiff::testing
