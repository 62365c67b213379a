// The folder version2 holds what the release at b828f58 wrote, for an engine with the two bugs below.
#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

class Version2 : public YoungEngine {
 protected:
  Version2() {
    expect_exit(0, "cp -r \"$ROOT\"/tests/fuzz/store/version2/* .");
    engine("");
  }

  /// It reads `114 as a plain division, and 9 as 10. No rule describes the second.
  void engine(const std::string& more_edits) const {
    script("mine", "sed 's/`114/`/g; s/#9!/#10!/g; " + more_edits +
                       R"(' "$7" >"$TMPDIR/p.bur"; exec bur --seed "$4" --fuel "$6" "$TMPDIR/p.bur")");
  }

  std::string stored(const std::string& expression) const {
    return expect_exit(
        0, "python3 -c \"import json; d = json.load(open('fuzz.json')); print(" + expression + ", end='')\"");
  }

  const std::string fuzz_ = "burdiff fuzz --runs 40 --engines tree,mine --engine mine=./mine ";
};

TEST_F(Version2, ACampaignAndAKnownFileOpenWholeAndMerge) {
  const std::string shown =
      "d['runs'], *((f['id'], f['title'], f['hits'], f['program']) for f in d['findings'])";
  EXPECT_EQ(ask(0, "burdiff report campaign", shown), stored(shown));
  EXPECT_EQ(ask(0, "burdiff report campaign --known known.json", "{f['known'] for f in d['findings']}"),
            "{True}");
  EXPECT_EQ(ask(1, "burdiff merge campaign --out again", shown), stored(shown));
}

TEST_F(Version2, ACampaignResumesAndItsProvedRulesKeepTheirIds) {
  const std::string proved = "*(f['id'] for f in d['findings'] if f['rules'] == ['divide/reversed/order'])";
  EXPECT_THAT(stored(proved), HasSubstr("mine-wrong-result-divide-reversed-order"));
  EXPECT_EQ(ask(1, fuzz_ + "--out campaign", "d['runs'], " + proved), "40 " + stored(proved));
}

TEST_F(Version2, WhatWasAcceptedStaysAcceptedAndNothingElseIs) {
  expect_exit(0, fuzz_ + "--out same --known known.json");
  engine("s/‽]/‽)/g");
  EXPECT_EQ(ask(1, fuzz_ + "--out worse --known known.json",
                "*(f['rules'][0] for f in d['findings'] if not f['known'])"),
            "compare/less-or-equal/equal");
}

}  // namespace
}  // namespace burdiff::testing
