#include <fmt/core.h>

#include "tests/support/repeated.h"
#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

using Neighbours = Scratch;

TEST_F(Neighbours, TheirCorporaHoldWhatTheyState) {
  expect_exit(0, "burdiff \"$ROOT/corpus/hurgusburgus\" \"$ROOT/corpus/burlesque\"");
}

TEST_F(Neighbours, AskingForACBackEndGivesAClearMessage) {
  write("a.hurg", "@");
  write("a.blsq", "1");
  EXPECT_THAT(expect_exit(1, "bur a.hurg --engine c"), HasSubstr("no engine 'c'; its engines are tree, vm"));
  EXPECT_THAT(expect_exit(1, "bur a.blsq --emit c"), HasSubstr("burlesque has no C back end"));
  EXPECT_THAT(expect_exit(1, "bur a.blsq -o a"), HasSubstr("burlesque has no C back end"));
  EXPECT_THAT(expect_exit(2, "burdiff a.blsq --engines tree,c"), HasSubstr("no engine 'c'"));
}

TEST_F(Neighbours, BracketsNestedPastAThousandAreRefusedWithAPosition) {
  for (const std::string name : {"a.hurg", "a.blsq"}) {
    write(name, std::string(1000, '{') + std::string(1000, '}') + (name == "a.hurg" ? "@" : ""));
    expect_exit(0, "burdiff " + name);
    write(name, std::string(500'000, '{'));
    EXPECT_THAT(expect_exit(2, "bur " + name),
                HasSubstr(name + ":1:1001: error: brackets nest more than 1000 deep"));
  }
}

TEST_F(Neighbours, ValuesThatGrowOrNestWithoutBoundEndInLimit) {
  write("nests.hurg", "[]{[]v}L;");
  write("doubles.hurg", "[]{:Lv}L;");
  write("powers.blsq", "9" + repeated(" 9**", 30));
  write("nests.blsq", "{}" + repeated(" 1.*", 100'000) + " 99e9.*");
  write("recurses.blsq", "{J1.*jm[}J1.*jm[");
  write("doubles.blsq", "{}" + repeated(" 2.*", 60) + " J==  99e9 'a j.*");
  for (const std::string name :
       {"nests.hurg", "doubles.hurg", "powers.blsq", "nests.blsq", "recurses.blsq", "doubles.blsq"}) {
    for (const std::string engine : {"tree", "vm"}) {
      expect_exit(5, fmt::format("bur --max-memory 32M --engine {} {}", engine, name));
    }
  }
}

TEST_F(Neighbours, FilesMayBeUtf16WithCrlf) {
  write("a.hurg", std::string("\xFF\xFE(\0"
                              "6\0"
                              "5\0)\0\r\0\n\0o\0@\0",
                              18));
  write("a.blsq", std::string("\xFF\xFE\"\0\xE9\0\r\0\n\0\"\0", 12));
  EXPECT_EQ(expect_exit(0, "bur a.hurg"), "A");
  EXPECT_EQ(expect_exit(0, "bur a.blsq"), "\"\\233\\n\"\n");
}

TEST_F(Neighbours, BurdiffGivesEveryEngineTheSameInput) {
  write("a.hurg", "ioio@");
  script("mine", "cat");
  expect_exit(0, "burdiff a.hurg --engine mine=$PWD/mine", "hi");
  expect_exit(1, "burdiff a.hurg --engine mine=$PWD/mine", "hi there");
}

TEST_F(Neighbours, TheTraceShowsDequesAndProgramsRoundByRound) {
  write("a.hurg", "{x@}[]v;@");
  EXPECT_THAT(
      expect_exit(0, "bur a.hurg --trace"),
      AllOf(HasSubstr("round 4: #1[#2[]]\n  #1 {x@}[]v;.@\n  #2 x.@\n"), HasSubstr("round 5: [[]]\n")));
  EXPECT_THAT(expect_exit(1, "bur a.hurg --trace --engine vm"), HasSubstr("--trace needs --engine tree"));
}

TEST_F(Neighbours, TheShellGoesOnAfterAnError) {
  for (const char* command : {"bur --lang burlesque", "bur --shell"}) {
    EXPECT_EQ(shell(command, "1 2.+\n{\n1 zy\n5J").output, "blsq ) 3\nblsq ) blsq ) blsq ) 5\n5\n\n");
  }
  EXPECT_THAT(expect_exit(0, "bur --shell", "1 zy\n"), AllOf(HasSubstr("unknown-built-in"), HasSubstr("zy")));
}

TEST_F(Neighbours, TheFlagsOfBurlesquesAuthorWork) {
  write("words", "WD");
  write("sum", "1 2.+");
  EXPECT_EQ(expect_exit(0, "bur --file words", "a b"), "{\"a\" \"b\"}\n");
  EXPECT_EQ(expect_exit(0, "bur --file-no-stdin sum", "unread"), "3\n");
  EXPECT_EQ(expect_exit(0, "bur --no-stdin '-1 2.+'"), "1\n");
  expect_exit(1, "bur --no-stdin 1 sum");
}

}  // namespace
}  // namespace burdiff::testing
