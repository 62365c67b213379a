#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engines/typed_bur/syntax/parser.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

using ::testing::Contains;
using ::testing::Not;

Observation observe_main(const std::string& body) {
  const Kit kit = kit_for("typed-bur");
  const Trial trial = trial_of(kit, "(use* core) (use* varvara) (let v U8 7) (word main [ " + body + " ])");
  return observe_trial(typed_bur::language(), kit, trial, Profile::exact).value();
}

TEST(TypedBurObserver, AProgramThatShowsAnAddressIsNotAdmissible) {
  EXPECT_TRUE(observe_main("@v -> print").admissible);
  EXPECT_FALSE(observe_main("@v print").admissible);
  EXPECT_FALSE(observe_main("@v (as U8) emit").admissible);
  EXPECT_FALSE(observe_main("[ (--) ] print").admissible);
  EXPECT_FALSE(observe_main("@v").admissible);
}

TEST(TypedBurObserver, WhatALibraryWordCallsIsNotTheProgramsUse) {
  const auto names = kit_for("typed-bur").rules->names_of(observe_main("300s print-dec").rules);
  EXPECT_THAT(names, Contains("word/print-dec/short"));
  EXPECT_THAT(names, Not(Contains("word/mod")));
  EXPECT_THAT(names, Not(Contains("when")));
}

}  // namespace
}  // namespace burdiff::testing
