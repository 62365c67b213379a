#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engines/typed_bur/syntax/parser.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

using ::testing::Contains;
using ::testing::Not;

Observation observe_main(const std::string& body, Profile profile = Profile::exact) {
  const Kit kit = kit_for("typed-bur");
  const Trial trial = trial_of(kit, "(use* core) (use* varvara) (let v U8 [7]) (word main [ " + body + " ])");
  return observe_trial(typed_bur::language(), kit, trial, profile).value();
}

TEST(TypedBurObserver, AProgramThatShowsAnAddressIsNotAdmissible) {
  EXPECT_TRUE(observe_main("@v -> print").admissible);
  EXPECT_FALSE(observe_main("@v print").admissible);
  EXPECT_FALSE(observe_main("@v (as U8) emit").admissible);
  EXPECT_FALSE(observe_main("[ (--) ] print").admissible);
  EXPECT_FALSE(observe_main("@v").admissible);
}

TEST(TypedBurObserver, AProgramThatReadsPastAVariableIsNotAdmissible) {
  EXPECT_TRUE(observe_main("here :1 -> print").admissible);
  EXPECT_FALSE(observe_main("@v :1 -> print").admissible);
  EXPECT_FALSE(observe_main("(let none [I16] []) 1 @none : -> print").admissible);
}

TEST(TypedBurObserver, WhatTheAuthorsCompilerDoesNotTakeIsNotPortable) {
  for (const char* body :
       {"1", "1 not print", "1 (until [ 0= ] [ break ]) drop", "halt spc", "(r $v) (r drop)",
        "t (when [ 1 ] [ 'a ]) emit", "0 (cond [ print halt ] [ ]) drop"}) {
    EXPECT_TRUE(observe_main(body).admissible) << body;
    EXPECT_FALSE(observe_main(body, Profile::portable).admissible) << body;
  }
  EXPECT_TRUE(observe_main("t not (when [ halt ]) $v print", Profile::portable).admissible);
}

TEST(TypedBurObserver, WhatALibraryWordCallsIsNotTheProgramsUse) {
  const auto names = kit_for("typed-bur").rules->names_of(observe_main("300s print-dec").rules);
  EXPECT_THAT(names, Contains("word/print-dec/short"));
  EXPECT_THAT(names, Not(Contains("word/mod")));
  EXPECT_THAT(names, Not(Contains("when")));
}

TEST(TypedBurObserver, AnEdgeOfTheMachineCountsInsideALibraryWordToo) {
  const auto rules_of = [](const char* body) {
    return kit_for("typed-bur").rules->names_of(observe_main(body).rules);
  };
  EXPECT_THAT(rules_of("t bnot print-bool"), Contains("when/other-than-one"));
  EXPECT_THAT(rules_of("t print-bool"), Not(Contains("when/other-than-one")));
}

}  // namespace
}  // namespace burdiff::testing
