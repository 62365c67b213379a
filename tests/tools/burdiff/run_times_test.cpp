// How servers end, and what run-times say when they give up.
#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

class AServer : public YoungEngine {
 protected:
  AServer() { write("p.bur", "~@, #7! !v ;"); }

  const std::string mine_ = " --engines tree --engine 'mine=./mine {server}'";
};

TEST_F(AServer, GetsTheEndOfItsInputAndTimeToExit) {
  script("mine", "bur --serve --lang bur; sleep 0.1; echo done >>coverage");
  expect_exit(0, "burdiff p.bur" + mine_ + " && [ -s coverage ] && rm coverage");
  expect_exit(0, "burdiff fuzz --runs 20 --out out" + mine_ + " && [ -s coverage ]");
}

TEST_F(AServer, ThatReportsALeakOrCrashesAsItExitsFails) {
  script("mine",
         "bur --serve --lang bur; echo '==1==ERROR: LeakSanitizer: detected memory leaks' >&2; exit 23");
  EXPECT_THAT(expect_exit(1, "burdiff fuzz --runs 5 --out out" + mine_), HasSubstr("LeakSanitizer"));
  expect_exit(0, "burdiff accept out --known known.json");
  expect_exit(0, "burdiff fuzz --runs 5 --out again --known known.json --fail-on-fixed" + mine_);
  script("mine", "bur --serve --lang bur; kill -ABRT $$");
  EXPECT_THAT(expect_exit(1, "burdiff p.bur" + mine_), HasSubstr("SIGABRT: after its reply"));
  script("mine", "bur --serve --lang bur; exit 1");
  expect_exit(0, "burdiff p.bur" + mine_);
}

TEST_F(AServer, WhoseReplyStopsShortBreaksTheProtocol) {
  script("mine", "read -r header; printf '0 3\\n7\\n'; cat >/dev/null");
  EXPECT_THAT(expect_exit(1, "burdiff p.bur --timeout 1" + mine_),
              HasSubstr("its reply is shorter than its header says"));
}

class ARunTime : public AServer {};

TEST_F(ARunTime, ThatGivesUpHasCrashedWhateverTheExitCodeAndProfile) {
  for (const char* said : {"panic: oh\n\ngoroutine 1 [running]:", "thread 'main' panicked at vm.rs:3:1:",
                           "Exception in thread \"main\" java.lang.Error",
                           "Traceback (most recent call last):\nKeyError", "TypeError: oh\n\nNode.js v20.1.0",
                           "ops.def:1:4: runtime error: load of null pointer of type 'int'"}) {
    write("said", std::string(said) + "\n");
    script("mine", "echo 7; cat said >&2");
    EXPECT_THAT(expect_exit(1, "burdiff p.bur --profile portable --engines tree --engine mine=./mine"),
                HasSubstr("crashed"))
        << said;
  }
}

TEST_F(ARunTime, MayBeSaidToTrapByAnUncaughtException) {
  write("trap.bur", "~@, ! ;");
  script("mine", "echo 'Exception in thread \"main\" java.util.EmptyStackException' >&2; exit 1");
  expect_exit(0, "burdiff trap.bur --engines tree --engine 'mine=./mine {exit:1=trapped}'");
}

}  // namespace
}  // namespace burdiff::testing
