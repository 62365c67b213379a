// What programmers of the neighbouring languages try first.
#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

using FirstSteps = Scratch;

TEST_F(FirstSteps, WhatFollowsStdinIsCodeUnlessItIsAFile) {
  EXPECT_EQ(expect_exit(0, "bur --stdin 'ps++'", "3 4"), "7\n");
  EXPECT_EQ(expect_exit(0, "bur --stdin '-]'", "xy"), "'x\n");
  write("sum.blq", "ps++");
  EXPECT_EQ(expect_exit(0, "bur --stdin sum.blq", "3 5"), "8\n");
  EXPECT_THAT(expect_exit(1, "bur --stdin missing.blq"), HasSubstr("missing.blq"));
}

TEST_F(FirstSteps, AMissingStdinOrImportIsSuggested) {
  write("sum.blq", "ps++");
  write("sum.finw", "(word main [ 1 2 + drop ])");
  EXPECT_THAT(expect_exit(3, "bur sum.blq"), HasSubstr("--stdin"));
  EXPECT_THAT(expect_exit(2, "bur sum.finw"), HasSubstr("(use* core)"));
}

TEST_F(FirstSteps, LookingAtAllOfAnEndlessValueNamesTheInstructionAndNoMemoryFlag) {
  for (const std::string engine : {"tree", "vm"}) {
    EXPECT_THAT(expect_exit(5, "bur --no-stdin '1R@{J.*}m[++' --engine " + engine),
                AllOf(HasSubstr("++ would need all of an endless value"), Not(HasSubstr("memory"))));
  }
}

TEST_F(FirstSteps, ATypedTestMustReachItsEndAndShowsItsOutputIfItFails) {
  write("t.finw", R"((use* core) (use* varvara)
    (test halts [ 65 emit 1 1 = (when [ halt ]) 1 (should eq 1) ])
    (test returns [ return 1 (should eq 1) ])
    (test ends-in-a-halt [ 1 (should eq 1) halt ])
    (test wrong [ 66 emit 1 (should eq 2) ]))");
  EXPECT_THAT(
      expect_exit(3, "bur --test t.finw"),
      AllOf(HasSubstr("FAIL halts"), HasSubstr("before its end; it printed \"A\""), HasSubstr("FAIL returns"),
            HasSubstr("ok   ends-in-a-halt"), HasSubstr("found 1; it printed \"B\"")));
}

TEST_F(FirstSteps, DbgShowsTheStacksOnStandardError) {
  write("d.finw", "(use* varvara) (word main [ 0xAB 0x0102s dbg drop drop ])");
  for (const std::string engine : {"tree", "vm", "c --cc libtcc"}) {
    EXPECT_THAT(expect_exit(0, "bur d.finw >out --engine " + engine),
                ::testing::StartsWith("WST ab 01 02\nRST"));
    EXPECT_EQ(read("out"), "");
  }
}

}  // namespace
}  // namespace burdiff::testing
