#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

class ACompilerCommand : public Scratch {
 protected:
  ACompilerCommand() {
    write("p.bur", "~@, #42! !v ;");
    script("spy", R"(echo "$@" >flags; exec cc "$@")");
  }

  /// The last flag of a kind that the compiler is given, which is the one that it heeds.
  [[nodiscard]] std::string last_flag(const std::string& command, const std::string& start) const {
    EXPECT_EQ(expect_exit(0, "bur p.bur --engine c --cc '" + command + "'"), "42\n");
    return expect_exit(0, "tr ' ' '\\n' <flags | grep -e '^" + start + "' | tail -n 1");
  }
};

TEST_F(ACompilerCommand, MayBeginWithALauncherThatHasFlagsOfItsOwn) {
  for (const std::string command : {"env cc", "nice -n 5 cc -O1", "env -u NOTHING A=b cc"})
    EXPECT_EQ(expect_exit(0, "CC='" + command + "' bur p.bur -o p && ./p"), "42\n");
}

TEST_F(ACompilerCommand, OptimisesWithoutContractionByDefault) {
  EXPECT_EQ(last_flag("env ./spy", "-O"), "-O2\n");
  EXPECT_EQ(last_flag("env ./spy", "-ffp-contract"), "-ffp-contract=off\n");
}

TEST_F(ACompilerCommand, HasTheLastWordOnFlags) {
  EXPECT_EQ(last_flag("env ./spy -O0", "-O"), "-O0\n");
  EXPECT_EQ(last_flag("./spy -ffp-contract=fast", "-ffp-contract"), "-ffp-contract=fast\n");
}

}  // namespace
}  // namespace burdiff::testing
