// Campaigns on engines whose parsers are too lax or too strict.
#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

class AParser : public YoungEngine {
 protected:
  const std::string mine_ = " --engines tree --engine mine=./mine";
};

TEST_F(AParser, ThatRunsAFileWhichIsNoProgramDisagreesAndLaterFilesAreStillChecked) {
  write("cases/a.bur", "~@, #7! !v");
  write("cases/b.bur", "~@, #7! !v ;");
  script("mine", R"(bur "$@" 2>/dev/null; code=$?; [ $code != 2 ] || code=0; exit $code)");
  EXPECT_THAT(expect_exit(1, "burdiff cases" + mine_), HasSubstr("b.bur"));
}

TEST_F(AParser, ThatTakesTextWhichNoProbeTriesIsFoundAndTheTextIsReduced) {
  write("lax.py", R"(import os, sys
sys.path.insert(0, os.environ['ROOT'] + '/tools')
from young.engine import run
while header := sys.stdin.buffer.readline():
    seed, fuel, _, _, size = map(int, header.split())
    code, output = run(sys.stdin.buffer.read(size).replace(b';;', b';'), seed, fuel, None)
    sys.stdout.buffer.write(b'%d %d\n%b' % (code, len(output), output))
    sys.stdout.buffer.flush()
)");
  EXPECT_THAT(ask(1,
                  "burdiff fuzz --runs 20000 --fuel 300 --avoid 'depth/*' --avoid 'calls/*' --max-findings 1 "
                  "--out out --engines tree "
                  "--engine 'mine=python3 -B lax.py {server}'",
                  "*(f['program'] for f in d['findings'])"),
              HasSubstr("~@,;;"));
}

TEST_F(AParser, ThatReadsOnlyUtf8BreaksTheRulesOfOtherEncodings) {
  script("mine", R"(iconv -f UTF-8 -t UTF-8 "$7" >/dev/null 2>&1 || exit 2; exec bur "$@")");
  EXPECT_EQ(ask(1, "burdiff conform --only 'text/encoding/*' --out out" + mine_, causes_),
            "text/encoding/utf-16:wrong-result text/encoding/utf-32:wrong-result "
            "text/encoding/windows-1252:wrong-result");
  EXPECT_THAT(expect_exit(1, "burdiff out/findings/*/reduced.bur" + mine_), HasSubstr("0 agree, 3 disagree"));
  expect_exit(0,
              "burdiff accept out --known known.json && burdiff conform --only 'text/encoding/*' "
              "--fail-on-fixed --known known.json" +
                  mine_);
  write("saved.bur", "\x93note\x94 ~@, #7! !v ;");
  EXPECT_THAT(expect_exit(0, "burdiff saved.bur" + mine_), HasSubstr("got a copy in plain UTF-8"));
}

}  // namespace
}  // namespace burdiff::testing
