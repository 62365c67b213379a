#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

class WhenTheSystemRefusesGmp : public Scratch {
 protected:
  void SetUp() override {
#ifdef BURDIFF_SANITIZED
    GTEST_SKIP() << "ASan does not start under ulimit -v";
#endif
    // Each is within the engines' own limit. GMP is asked for the power's room at once.
    write("power.blsq", "2 4000000000**vv");
    write("products.blsq", "2 400000000**J1.*J2.*J3.*J4.*J5.*J6.*J7.*");
  }

  const std::string limited_ = "ulimit -v 200000 -t 60; ";
};

TEST_F(WhenTheSystemRefusesGmp, EachEngineStopsAtTheMemoryLimit) {
  for (const char* engine : {"tree", "vm"}) {
    for (const char* file : {"power.blsq", "products.blsq"}) {
      EXPECT_THAT(expect_exit(5, limited_ + "bur --max-memory 64G --engine " + engine + " " + file),
                  HasSubstr("memory limit"));
    }
  }
}

TEST_F(WhenTheSystemRefusesGmp, TheComparisonIsInconclusive) {
  EXPECT_THAT(shell(limited_ + "burdiff --max-memory 64G power.blsq products.blsq 2>&1").output,
              AllOf(HasSubstr("2 inconclusive"), Not(HasSubstr("crash"))));
}

}  // namespace
}  // namespace burdiff::testing
