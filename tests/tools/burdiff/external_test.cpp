#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

class AnExternalEngine : public YoungEngine {
 protected:
  AnExternalEngine() {
    write("p.bur", "~@, #7! !v ;");
    write("trap.bur", "~@, ? ;");
    write("input.blsq", "<-");
  }

  static std::string as(const std::string& command) {
    return " --engines tree --engine " + shell_quote("mine=" + command);
  }
};

TEST_F(AnExternalEngine, HasItsExitCodeAndLastWordsShownUnderEveryProfile) {
  script("mine", "echo 'stack trace' >&2; echo '  in pop' >&2; exit 1");
  for (const std::string profile : {"exact", "portable"}) {
    EXPECT_EQ(ask(1, "burdiff p.bur --profile " + profile + as("./mine"),
                  "*(d['files'][0]['disagreement']['camps'][1][k] for k in ('exit_code', 'stderr'))"),
              "1 stack trace\\n  in pop\\n");
  }
}

TEST_F(AnExternalEngine, FailsOnASanitizersReportWhateverItsExitCode) {
  script("mine", R"(echo 'a.c:4:9: runtime error: shift exponent 64 is too large' >&2; exec bur "$@")");
  EXPECT_THAT(expect_exit(1, "burdiff p.bur --profile portable" + as("./mine")), HasSubstr("sanitizer"));
}

TEST_F(AnExternalEngine, ThatCrashesInTwoWaysHasTwoFindings) {
  script("mine",
         R"(grep -q '`114' "$7" && { grep -q '‽' "$7" && kill -SEGV $$; kill -ABRT $$; }; exec bur "$@")");
  EXPECT_EQ(ask(1, "burdiff fuzz --runs 40 --out out" + as("./mine"),
                "*sorted({f['crash'][-7:] for f in d['findings']})"),
            "SIGABRT SIGSEGV");
}

TEST_F(AnExternalEngine, CanBeToldWhatItsExitCodesMean) {
  script("mine", R"(bur "$@" 2>/dev/null || exit 70)");
  expect_exit(1, "burdiff trap.bur" + as("./mine"));
  expect_exit(0, "burdiff trap.bur" + as("./mine {exit:70=trapped}"));
  EXPECT_THAT(expect_exit(3, "burdiff trap.bur" + as("./mine {exit:70=unsupported}")),
              HasSubstr("does not support"));
  EXPECT_THAT(expect_exit(2, "burdiff trap.bur" + as("./mine {exit:70=tired}")), HasSubstr("'70=tired'"));
}

TEST_F(AnExternalEngine, CanBeToldWhereProgramAndInputGo) {
  script("from-file", R"(exec bur --stdin "$1" <"$2")");
  write("words", "abc");
  expect_exit(0, "burdiff p.bur" + as("bur /dev/stdin {program-on-stdin}"));
  expect_exit(0, "burdiff input.blsq --input words" + as("./from-file {file} {input-file}"));
  expect_exit(0, "burdiff input.blsq --input words" + as("bur {if-input:--file|--file-no-stdin} {file}"));
  expect_exit(1, "burdiff input.blsq --input words" + as("bur --file-no-stdin {file}"));
}

TEST_F(AnExternalEngine, CanServeManyProgramsFromOneProcess) {
  script("mine", R"(echo >>starts; exec bur --serve --lang burlesque)");
  expect_exit(0, "burdiff fuzz --lang burlesque --runs 500 --jobs 1 --out out" + as("./mine {server}"));
  EXPECT_LE(read("starts").size(), 5);
  expect_exit(
      0,
      R"(burdiff fuzz --runs 100 --out example --engines tree --engine "mine=python3 -B '$ROOT/examples/server/serve.py' {server}")");
}

TEST_F(AnExternalEngine, ThatKeepsStateBetweenRequestsIsToldSo) {
  EXPECT_EQ(ask(1, "burdiff fuzz --runs 100 --out out" + with("stale-variables"), causes_),
            ":leftover-state");
}

TEST_F(AnExternalEngine, ThatBreaksTheProtocolIsToldSo) {
  script("mine", "read -r line; echo hello; sleep 5");
  EXPECT_THAT(expect_exit(1, "burdiff p.bur" + as("./mine {server}")),
              HasSubstr("broke the server protocol"));
}

}  // namespace
}  // namespace burdiff::testing
