// The folder version1 holds what release 0.1.0 wrote.
#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

class Version1 : public YoungEngine {
 protected:
  Version1() {
    expect_exit(0, "cp -r \"$ROOT\"/tests/fuzz/store/version1/* .");
    engine("s/`114/`/g");
  }

  /// It runs the program as sed leaves it.
  void engine(const std::string& edits) const {
    script("mine",
           "sed '" + edits + R"(' "$7" >"$TMPDIR/p.bur"; exec bur --seed "$4" --fuel "$6" "$TMPDIR/p.bur")");
  }

  const std::string fuzz_ = "burdiff fuzz --runs 60 --engines tree,mine --engine mine=./mine ";
  const std::string id_ = "mine-wrong-result-6c2fed90";
};

TEST_F(Version1, ACampaignAndAKnownFileOpenWhole) {
  EXPECT_EQ(ask(0, "burdiff report campaign --known known.json",
                "d['runs'], *((f['id'], f['known']) for f in d['findings'])"),
            "30 ('" + id_ + "', True)");
  expect_exit(1, "burdiff merge campaign --out again");
  expect_exit(0, "cmp {campaign,again}/findings/*/reduced.bur");
}

TEST_F(Version1, ACampaignResumesAndItsFindingKeepsItsIdAndGainsACause) {
  EXPECT_EQ(ask(1, fuzz_ + "--out campaign",
                "d['runs'], *(f['rules'] for f in d['findings'] if f['id'] == '" + id_ + "')"),
            "60 ['divide/reversed-zero-dividend']");
  expect_exit(0, "ls campaign/findings/" + id_ + "/reduced.bur campaign/witnesses/0-7.json");
}

TEST_F(Version1, WhatWasAcceptedStaysAcceptedAndNothingElseIs) {
  expect_exit(0, fuzz_ + "--out same --known known.json");
  engine("s/`114/`/g; s/‽]/‽)/g");
  EXPECT_EQ(ask(1, fuzz_ + "--out worse --known known.json",
                "*(f['rules'][0] for f in d['findings'] if not f['known'])"),
            "compare/less-or-equal/equal");
}

TEST_F(Version1, EveryFieldOfItsJsonIsStillThere) {
  write("fields.py", R"(import json, sys
def lacks(old, new, at=''):
    if type(old) is not type(new): return [at]
    if isinstance(old, list): return lacks(old[0], new[0], at) if old and new else []
    if not isinstance(old, dict): return [at] if at == '.version' and old != new else []
    return [x for key in old for x in (lacks(old[key], new[key], at + '.' + key) if key in new else [at + '.' + key])]
print(lacks(*(json.load(open(name)) for name in sys.argv[1:])), end=''))");
  expect_exit(1, fuzz_ + "--out out --json >new-fuzz.json");
  expect_exit(1,
              "burdiff campaign/findings/*/reduced.bur --engines tree,mine --engine mine=./mine --json "
              ">new-files.json");
  for (const std::string pair :
       {"fuzz.json new-fuzz.json", "files.json new-files.json",
        "campaign/findings/*/finding.json $(ls out/findings/*/finding.json | head -1)"})
    EXPECT_EQ(expect_exit(0, "python3 fields.py " + pair), "[]") << pair;
}

}  // namespace
}  // namespace burdiff::testing
