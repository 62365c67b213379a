#include <gtest/gtest.h>

#include "fuzz/cause/cause.h"

namespace burdiff::testing {
namespace {

using Names = std::vector<std::string>;

const Symptom kWrong{"mine"};

Symptom crash_at(const std::string& place) {
  return {"mine", FailureKind::crash, CrashSignature("exited with code 101: panicked", place)};
}

TEST(Covering, APassCoversWhatItIsTheLastToCure) {
  const Cause cause{.symptom = kWrong, .pass = "fold", .proof = Proof::cure};
  EXPECT_TRUE(covers(cause, {.symptom = kWrong, .pass = "fold"}));
  EXPECT_FALSE(covers(cause, {.symptom = kWrong, .pass = "unroll"}));
  EXPECT_FALSE(covers(cause, {.symptom = kWrong}));
}

TEST(Covering, ARuleCoversItsUsersButNotWhatAPassCures) {
  const Cause cause{.symptom = kWrong, .rules = {"a", "b"}, .proof = Proof::probes};
  EXPECT_TRUE(covers(cause, {.symptom = kWrong, .rules = {"a", "b", "c"}, .pass = ""}));
  EXPECT_FALSE(covers(cause, {.symptom = kWrong, .rules = {"a", "c"}, .pass = ""}));
  EXPECT_FALSE(covers(cause, {.symptom = kWrong, .rules = {"a", "b"}, .pass = "fold"}));
}

TEST(Covering, RewritesCoverWhatJustTheSameOnesCure) {
  const Cause cause{.symptom = kWrong, .rewrites = {"a", "b"}, .proof = Proof::cure};
  EXPECT_TRUE(covers(cause, {.symptom = kWrong, .pass = "", .rewrites = Names{"a", "b"}}));
  EXPECT_FALSE(covers(cause, {.symptom = kWrong, .pass = "", .rewrites = Names{"a"}}));
  EXPECT_FALSE(covers(cause, {.symptom = kWrong, .pass = "", .rewrites = Names{"a", "b", "c"}}));
}

TEST(Covering, NoCauseCoversOnlyItsOwnShape) {
  const Cause cause{.symptom = kWrong, .shape = "~@,#N!!;"};
  EXPECT_TRUE(covers(cause, {.symptom = kWrong, .pass = "", .shape = "~@,#N!!;"}));
  EXPECT_FALSE(covers(cause, {.symptom = kWrong, .pass = "", .shape = "~@,#N!!v;"}));
  EXPECT_FALSE(covers(cause, {.symptom = kWrong, .pass = ""}));
}

TEST(Covering, AWrongResultCoversNoCrashOrHangOrOtherEngine) {
  const Cause cause{.symptom = kWrong, .rules = {"a"}, .proof = Proof::probes};
  for (const Symptom& other : {crash_at(""), Symptom{"mine", FailureKind::hang}, Symptom{"yours"}})
    EXPECT_FALSE(covers(cause, {.symptom = other, .rules = {"a"}, .pass = "", .derailed = true}));
}

TEST(Covering, ACrashCoversNoCrashAtAnotherPlace) {
  const Cause cause{.symptom = crash_at("vm.rs:10"), .pass = "fold", .proof = Proof::cure};
  EXPECT_TRUE(covers(cause, {.symptom = crash_at("vm.rs:10"), .pass = "fold"}));
  EXPECT_FALSE(covers(cause, {.symptom = crash_at("vm.rs:99"), .pass = "fold"}));
}

TEST(Covering, AnUnfinishedFindingCoversNothing) {
  EXPECT_FALSE(
      covers({.symptom = kWrong, .proof = Proof::unfinished}, {.symptom = kWrong, .pass = "", .shape = ""}));
}

}  // namespace
}  // namespace burdiff::testing
