#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

class Devices : public Scratch {
 protected:
  /// What each engine, and an executable, writes for this main. All must write the same.
  std::string run_everywhere(int code, const std::string& body, const std::string& flags = "") const {
    write("p.finw", "(use* core) (use* varvara) (word main [ " + body + " ])");
    std::string expected = expect_exit(code, "bur p.finw --engine tree " + flags);
    for (const std::string way :
         {"bur p.finw --engine vm ", "bur p.finw --engine c --cc libtcc ", "bur p.finw -o p && ./p "})
      EXPECT_EQ(expect_exit(code, way + flags), expected) << way;
    return expected;
  }
};

TEST_F(Devices, ConsoleErrorGoesToStandardError) {
  const std::string body = "'a emit 'b .Console/error deo";
  EXPECT_EQ(run_everywhere(0, body), "ab");
  EXPECT_EQ(run_everywhere(0, body, "2>/dev/null"), "a");
}

TEST_F(Devices, SystemWstReadsAndCutsTheWorkingStack) {
  EXPECT_EQ(run_everywhere(0, "1 2s .System/wst dei print-dec drop drop"), "3");
  EXPECT_EQ(run_everywhere(0, "7 (wild (--) [ 8 9 1 .System/wst deo ]) print-dec"), "7");
}

TEST_F(Devices, SystemStateIsTheExitCodeOnRequest) {
  run_everywhere(0, "0x83 .System/state deo");
  run_everywhere(3, "0x83 .System/state deo", "--exit-state");
  run_everywhere(0, "0x80 .System/state deo", "--exit-state");
}

}  // namespace
}  // namespace burdiff::testing
