#include <fmt/core.h>

#include "tests/support/repeated.h"
#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

using TypedBur = Scratch;

const std::string kImports = "(use* core) (use* varvara)\n";

TEST_F(TypedBur, ItsCorpusHoldsWhatItStates) { expect_exit(0, "burdiff \"$ROOT/corpus/typed_bur\""); }

TEST_F(TypedBur, TheTwoBursAreToldApartByContent) {
  write("plain.bur", "\"(a comment)\" ~@, #7! !v ;");
  write("parenthesis.bur", "\xEF\xBB\xBF\r\n " + kImports + "(word main [ 7 print nl ])\r\n");
  write("comment.bur", "// caf\xE9\r\n" + kImports + "(word main [ 7 print nl ])");
  write("annotation.bur", "#inline (word main [ 7 print nl ])" + kImports);
  write("any.finw", kImports + "(word main [ 7 print nl ])");
  for (const std::string name :
       {"plain.bur", "parenthesis.bur", "comment.bur", "annotation.bur", "any.finw"}) {
    EXPECT_EQ(expect_exit(0, "bur " + name), "7\n");
  }
  expect_exit(0, "burdiff .");
  expect_exit(2, "bur comment.bur --lang bur");
}

TEST_F(TypedBur, ATypeErrorShowsThePositionAndBothStacks) {
  write("a.bur", kImports + "(word f (U8 Bool --) [ 2drop ])\n(word main [ 1 2s f ])");
  EXPECT_THAT(expect_exit(2, "bur a.bur"),
              AllOf(HasSubstr("a.bur:3:19: error"), HasSubstr("expected (U8 Bool --), but found (U8 U16)")));
}

TEST_F(TypedBur, AnErrorInsideTheLibraryIsPlacedAtItsCall) {
  write("a.bur", kImports + "(word main [ 1 do ])");
  EXPECT_THAT(expect_exit(2, "bur a.bur"), HasSubstr("a.bur:2:16: error: in core"));
}

TEST_F(TypedBur, ModulesAreFoundBesideTheProgramFirst) {
  write("src/main.bur",
        kImports +
            "(use shapes) (use* std) (word main [ .shapes/Kind/round print $shapes/sides print strlen ])");
  write("src/shapes.finw", "(enum Kind U8 [round 3]) (let sides U8 4)");
  write("src/std.bur", kImports + "(word strlen [ 5 print ])");
  EXPECT_EQ(expect_exit(0, "bur src/main.bur"), "345");
  expect_exit(0, "burdiff src/main.bur");
  write("src/shapes.finw", "\n (enum Kind)");
  EXPECT_THAT(expect_exit(2, "bur src/main.bur"), HasSubstr("src/shapes.finw:2:2: error"));
}

TEST_F(TypedBur, AProgramMayBringItsOwnLibraryFolderAlsoToAnExternalEngine) {
  write("src/main.bur", R"((use* varvara) (use greetings) (let data [U8] (embed "data/two.txt"))
(word main [ greetings/first @data :1 (asm "" .Op/Olda) emit ]))");
  write("src/std/varvara.bur", R"((word emit (Any8 --) [ (asm "" .Op/Oinc) 24 (asm "" .Op/Odeo) ]))");
  write("src/greetings/prelude.finw", "(use* varvara) (word first [ 'a emit ])");
  write("src/data/two.txt", "xy");
  EXPECT_EQ(expect_exit(0, "bur src/main.bur"), "bz");
  expect_exit(0, "burdiff src/main.bur --engines tree,outside --engine outside=bur");
}

TEST_F(TypedBur, ALibraryMayTakeAPortsSizeFromItsType) {
  write("a.bur", kImports + R"((word put ((AnySz $0) AnyDev --) [ (asm "g" .Op/Odeo) ])
(word got (AnyDev -- (USz $0)) [ (asm "g" .Op/Odei) ])
(word main [ 300s .Screen/x put .Screen/x got print-dec 'a .Console/write put ]))");
  EXPECT_EQ(expect_exit(0, "bur a.bur"), "300a");
}

TEST_F(TypedBur, TheTestsOfAModuleRunAndFailInItsOwnText) {
  write("a.bur", "(use b) (test mine [ ])");
  write("b.bur", "\n(test theirs [ 1 (should eq 2) ])");
  EXPECT_THAT(expect_exit(3, "bur a.bur --test"),
              AllOf(HasSubstr("b.bur:2:18: expected 2"), HasSubstr("| (test theirs"),
                    HasSubstr("1 passed, 1 failed")));
}

TEST_F(TypedBur, FreeingABlockTwicePanics) {
  write("a.bur", kImports + "(use* alloc) (word main [ init 4s get ;unwrap dup de de ])");
  EXPECT_THAT(expect_exit(0, "bur a.bur"), AllOf(::testing::StartsWith("Double-free"), HasSubstr("Panic: ")));
}

TEST_F(TypedBur, AVectorThatOutgrowsTheHeapPanics) {
  write("a.bur",
        "(use* vec) (use* std) (let v (Of Vector U16)) (word main [ alloc/init 40000s @v init-sized ])");
  EXPECT_THAT(expect_exit(0, "bur a.bur"),
              AllOf(::testing::StartsWith("Out of memory!\n"), HasSubstr("Panic: ")));
}

TEST_F(TypedBur, ModulesMayImportEachOtherButNotByAPath) {
  write("a.bur", kImports + "(use b) (word one [ 1 print ]) (word main [ b/two ])");
  write("b.bur", "(use a) (word two [ a/one a/one ])");
  EXPECT_EQ(expect_exit(0, "bur a.bur"), "11");
  write("b.bur", "(use ../b)");
  EXPECT_THAT(expect_exit(2, "bur a.bur"), HasSubstr("cannot be a path"));
}

TEST_F(TypedBur, WhatIsTooDeepOrTooLargeIsRefused) {
  std::string doubling = "#inline (word w0 (--) [])";
  std::string chain = "(word w0 [])";
  for (int i = 1; i <= 5000; ++i) {
    if (i <= 70) doubling += fmt::format("#inline (word w{0} (--) [ w{1} w{1} ])", i, i - 1);
    chain += fmt::format("(word w{} [ w{} ])", i, i - 1);
  }
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {std::string(100'000, '('), "a.bur:2:1001: error: brackets nest more than 1000 deep"},
           {"(word main [ " + repeated("1 drop ", 40'000) + "])", "the ROM does not fit"},
           {doubling + "(word main [ w70 ])", "the ROM does not fit"},
           {chain + "(word main [ w5000 ])", "too long a chain"},
           {"(word f (Type --) [ (of f @$0) (of f [$0 1]) ]) (word main [ (of f U8) ])", "without end"},
           {"(struct S (Any) [x (Of S @$0)]) (let s (Of S U8))", "without end"},
           {"(typealias A B) (typealias B A)", "defined through itself"}}) {
    write("a.bur", kImports + text);
    EXPECT_THAT(expect_exit(2, "bur a.bur"), HasSubstr(cause));
  }
}

TEST_F(TypedBur, TheDeepestNestingThatIsAllowedRuns) {
  write("a.bur",
        kImports + "(word main [ " + repeated("t (when [ ", 498) + "1 print" + repeated(" ])", 498) + " ])");
  expect_exit(0, "burdiff a.bur");
}

TEST_F(TypedBur, StrayStoresJumpsAndOverflowsEndInLimit) {
  for (const std::string& body :
       {std::string("0s (until [ 0= ] [ dup (as @U8) 255 -< 1+ ]) drop"),
        std::string("0xBEEFs (as @(Fn (--))) do"), std::string("0x4321s .Console/vector deo"),
        std::string("(wild (--) [ (asm \"s\" .Op/Opop) ])"), std::string("(word f (-- U8) [ 1 f + ]) f"),
        repeated("1 ", 300)}) {
    write("a.bur", fmt::format("{}(word main [ {} ])", kImports, body));
    for (const std::string engine : {"tree", "vm", "c --cc libtcc"})
      expect_exit(5, "bur a.bur --engine " + engine);
    expect_exit(3, "burdiff a.bur");
  }
}

TEST_F(TypedBur, TailRecursionNeedsNoStackAtLevelOne) {
  write(
      "a.bur",
      kImports + "(word down (U16 --) [ dup 0= (when [ print ] [ 1- down ]) ]) (word main [ 60000s down ])");
  for (const std::string engine : {"vm", "c --cc libtcc"})
    EXPECT_EQ(expect_exit(0, "bur a.bur -O1 --engine " + engine), "0");
  expect_exit(5, "bur a.bur -O0");
}

TEST_F(TypedBur, TestsPassOrFailWithTheirPositionsAndValues) {
  write("a.bur", kImports + R"((use std)
(test good [ 2 3 * (should eq 6) 1s 2s (should neq) 1 print (should stdout-eq "1") (should stdout-eq "") ])
(test "wrong value" [ -300is (should eq 5is) ])
(test same [ 1 1 (should neq) ])
(test text [ nl (should stdout-eq "x") ])
(test stops [ "oh" std/panic ]))");
  for (const std::string engine : {"tree", "vm", "c --cc libtcc"}) {
    EXPECT_THAT(expect_exit(3, "bur a.bur --test --engine " + engine),
                AllOf(HasSubstr("ok   good\nFAIL wrong value\na.bur:4:30: expected 5, but found -300"),
                      HasSubstr("anything but 1"), HasSubstr(R"(expected the output "x", but found "\n")"),
                      HasSubstr("panicked: Panic: oh"), HasSubstr("1 passed, 4 failed")));
  }
  EXPECT_THAT(expect_exit(2, "bur a.bur"), HasSubstr("`bur --test` runs the tests"));
  expect_exit(0, "bur --test \"$ROOT/corpus/typed_bur/accepted/tests.bur\"");
}

}  // namespace
}  // namespace burdiff::testing
