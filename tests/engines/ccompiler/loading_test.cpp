#include <gtest/gtest.h>
#include <sys/prctl.h>

#include <cfloat>
#include <cstdlib>

#include "engines/ccompiler/module.h"
#include "engines/interface/trouble.h"

namespace burdiff::ccompiler {
namespace {

int doubled(int number) { return 2 * number; }

TEST(LoadingC, LetsTheTextCallThisProcess) {
  const Import import{"doubled", reinterpret_cast<const void*>(&doubled)};
  const std::string text = "int doubled(int); int answer(void) { return doubled(21); }";
  for (const auto& module :
       {load_with_libtcc(text, {&import, 1}), load_with_compiler("cc", text, {&import, 1})})
    EXPECT_EQ(reinterpret_cast<int (*)()>(module->find("answer"))(), 42);
}

TEST(LoadingC, ThatWasBuiltWithFastMathDoesNotFlushSubnormalsToZero) {
  const auto module = load_with_compiler("cc -Ofast", "int unused;");
  const volatile double smallest_normal = DBL_MIN;
  const volatile double subnormal = smallest_normal / 4;
  EXPECT_TRUE(subnormal * 4 == DBL_MIN);
}

/// Exits with 0 if libtcc reports trouble once memory may not become executable, or if that cannot be set up.
[[noreturn]] void load_without_executable_memory() {
  constexpr int kSetMemoryDenyWriteExecute = 65;  // PR_SET_MDWE, which came with Linux 6.3.
  if (prctl(kSetMemoryDenyWriteExecute, 1UL, 0UL, 0UL, 0UL) != 0) std::_Exit(0);
  try {
    load_with_libtcc("int answer(void) { return 42; }", {});
  } catch (const Trouble&) {
    std::_Exit(0);
  }
  std::_Exit(2);
}

TEST(LoadingCDeathTest, WithLibtccIsTroubleWhereMemoryMayNotBecomeExecutable) {
  EXPECT_EXIT(load_without_executable_memory(), ::testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace burdiff::ccompiler
