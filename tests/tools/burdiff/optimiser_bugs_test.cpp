// Campaigns on tools/eager, an optimising engine whose slips are in no table of rules.
#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

class OptimiserBugs : public YoungEngine {
 protected:
  static std::string eager(const std::string& slips) {
    return " --engines tree,mine --engine \"mine=node '$ROOT/tools/eager/bur.mjs' --slips '" + slips +
           "' --serve {server}\" ";
  }
};

TEST_F(OptimiserBugs, AreNotFoundInTheEngineWithoutItsSlips) {
  expect_exit(0, "burdiff fuzz --runs 1000 --out out" + eager(""));
}

TEST_F(OptimiserBugs, EachHaveAnExampleThatAPassCures) {
  expect_exit(0, "burdiff \"$ROOT\"/tools/eager/examples" + eager(""));
  expect_exit(0, R"(ln -s "$ROOT/tools/eager/bur.mjs" .
    for slip in $(node bur.mjs --list-slips | cut -f1); do
      sed "s/bur.mjs/bur.mjs --slips $slip/" "$ROOT/tools/eager/eager.toml" >slipped.toml
      burdiff "$ROOT/tools/eager/examples/$slip.bur" --timeout 2 --engines tree,eager:O2 --engine slipped.toml >said
      [ $? = 1 ] && grep -q "cause: the pass" said || { echo "$slip"; cat said; exit 1; }
    done)");
}

TEST_F(OptimiserBugs, AreNamedForWhatCuresThemAndBlockNoRule) {
  EXPECT_EQ(ask(1, "burdiff fuzz --runs 2000 --max-findings 1 --out out" + eager("unroll-lost-level"),
                "*((f['proof'], f['rules']) for f in d['findings']), "
                "sum(r['standing'] in ('fails', 'blocked') for r in d['rules'])"),
            "('cure', []) 0");
}

}  // namespace
}  // namespace burdiff::testing
