#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <random>

#include "engines/bur/syntax/parser.h"
#include "engines/bur/syntax/printer.h"

namespace burdiff::bur {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

Program parsed(const std::string& text) { return parse({"p.bur", text}); }

/// The whole message with which a text is rejected.
std::string complaint(const std::string& text) {
  try {
    parsed(text);
  } catch (const Rejection& rejection) {
    return rejection.what();
  }
  return "accepted";
}

double literal(const std::string& number) {
  return std::get<Push>(parsed("~@,#" + number + "!;").functions[0].body[0].operation).value;
}

TEST(BurParser, KnowsEveryTokenAndWhereItStarts) {
  EXPECT_EQ(parsed("~@f;\n~@, #1! ~$x? ~$x!\n` `114 ? @f@ ‽[f* !v. ;").dump(),
            "1:1\tfunction f\n"
            "2:1\tfunction ,\n"
            "2:5\t  push    #1!\n"
            "2:9\t  store   ~$x?\n"
            "2:14\t  load    ~$x!\n"
            "3:1\t  divide  `\n"
            "3:3\t  divide  `114\n"
            "3:8\t  fetch   ?\n"
            "3:10\t  call    @f@\n"
            "3:14\t  call-if ‽[f*\n"
            "3:19\t  print   !v.\n");
}

TEST(BurParser, GivesEachComparisonSignItsMeaning) {
  const Program program = parsed("~@, ‽=,* ‽(,* ‽),* ‽[,* ‽],* ;");
  std::vector<Comparison> found;
  for (const Instruction& instruction : program.functions[0].body) {
    found.push_back(std::get<CallIf>(instruction.operation).comparison);
  }
  EXPECT_THAT(found, testing::ElementsAre(Comparison::equal, Comparison::greater, Comparison::less,
                                          Comparison::greater_equal, Comparison::less_equal));
}

TEST(BurParser, NumbersVariablesByFirstAppearanceAndFindsMainAnywhere) {
  const Program program = parsed("~@b ~$b! ~$a? ; ~@, ~\\$b? ~$B! ; ~@after @,@ ;");
  EXPECT_THAT(program.variables, testing::ElementsAre("b", "a", "B"));
  EXPECT_EQ(program.main, 1U);
}

TEST(BurParser, DropsCommentsAndWhiteSpaceInsideTokens) {
  EXPECT_EQ(print(parsed("~ @,#1\n2\"”\"3!`1\u00A01“\"”4!\uFEFFv .;")), "~@, #123! `114 !v. ;\n");
}

TEST(BurParser, RoundsLiteralsToTheNearestDouble) {
  EXPECT_EQ(literal("+.5E+1"), 5);
  EXPECT_EQ(literal("7.e0"), 7);
  EXPECT_EQ(literal("9007199254740993"), 0x1p53);
  EXPECT_EQ(literal("3e-324"), 0x1p-1074);
  EXPECT_EQ(literal("1e-99999999999999999999"), 0);
  EXPECT_TRUE(std::signbit(literal("-1e-400")));
}

TEST(BurParser, RejectsWhatOnlyOtherLanguagesCallANumber) {
  for (const std::string number : {".", "-", "1e", "e1", "1.2.3", "--1", "0x10", "inf", "NaN", "1_0", "1f"}) {
    EXPECT_THAT(complaint("~@,#" + number + "!;"),
                StartsWith("p.bur:1:4: error: '" + number + "' is not a number"));
  }
}

TEST(BurParser, GivesTheLineColumnAndCauseOfEachRejection) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "1:1: error: the file holds no program"},
      {"~@f;", "1:1: error: there is no main function"},
      {"~@,;\n #1!", "2:2: error: expected a function definition"},
      {"~@,;\n~$x!", "2:1: error: only function definitions"},
      {"~@,;\n  ~@f #1!", "2:3: error: function 'f' is never closed"},
      {"~@,\n \"open ;", "2:2: error: this comment is never closed by '\"'"},
      {"~@, “open\" ;", "1:5: error: this comment is never closed by '”'"},
      {"\n~@,;\n~@,;", "3:1: error: function ',' is already defined on line 2"},
      {"~@, ~@f; ;", "1:5: error: definitions do not nest"},
      {"~@, @f@ ; ~@f;", "1:5: error: no function 'f' is defined above"},
      {"~@, #-1e309! ;", "1:5: error: '-1e309' is too large"},
      {"~@, #1;", "1:7: error: expected '!' after the number, found ';'"},
      {"~@, ~$x;", "1:8: error: expected '!' or '?'"},
      {"~@, ~$!;", "1:7: error: expected a variable's name"},
      {"~@, `115;", "1:8: error: expected '`114', found '5'"},
      {"~@, ‽<,*;", "1:6: error: expected a comparison"},
      {"~@, ‽=,", "1:8: error: expected '*' after the function's name, found the end of the file"},
      {"~@, !.v;", "1:7: error: expected an instruction or ';', found 'v'"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(complaint(text), StartsWith("p.bur:" + message));
}

TEST(BurParser, PutsTheCaretUnderTheFaultCountingCharactersNotBytes) {
  EXPECT_EQ(complaint("~@,\n\t‽=,* x ;\n"),
            "p.bur:2:7: error: expected an instruction or ';', found 'x'\n"
            "    2 |  ‽=,* x ;\n"
            "      |       ^");
}

TEST(BurParser, ShowsOnlyThePartOfALongLineAroundTheFault) {
  const std::string prints(48, '!');
  EXPECT_THAT(
      complaint("~@," + prints + prints + "x" + prints + prints + ";"),
      testing::EndsWith("| ..." + prints + "x" + prints + "...\n      | " + std::string(51, ' ') + "^"));
}

TEST(BurParser, SaysWhenAnInterrobangWasDamagedByAnEncoding) {
  for (const std::string remains : {"?", "â€½", "â\u0080½", "‚ÄΩ", "\uFFFD"}) {
    EXPECT_THAT(complaint("~@, #1! #2! " + remains + "(,* ;"),
                StartsWith("p.bur:1:13: error: a '‽' here was damaged"));
    EXPECT_THAT(complaint("~@f " + remains + "(f* ; ~@,;"), HasSubstr("was damaged"));
  }
}

TEST(BurParser, SuspectsUtf16WithoutAMarkWhenARejectedFileHoldsNuls) {
  EXPECT_THAT(complaint(std::string("~\0@\0,\0;\0", 8)), HasSubstr("UTF-16 without a byte-order mark"));
}

TEST(BurPrinter, WritesEveryTokenAsItWasRead) {
  const std::string text =
      "~@é(1 ;\n"
      "~@, ` #114! `114 ? ~$v? ~$v! @é(1@ ! !v !. !v. #-0! ;\n"
      "~@= ‽==* ‽(=* ‽)=* ‽[,* ‽]é(1* ;\n";
  EXPECT_EQ(print(parsed(text)), text);
}

TEST(BurPrinter, KeepsEveryBitOfALiteralAcrossWrappedLines) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    std::mt19937_64 random(seed);
    Program program = parsed("~@,;");
    std::vector<Instruction>& body = program.functions[0].body;
    while (body.size() < 100) {
      const auto value = std::bit_cast<double>(random());
      if (std::isfinite(value)) body.push_back({Push{value}, {}});
    }
    const std::vector<Instruction> again = parsed(print(program)).functions[0].body;
    ASSERT_EQ(again.size(), body.size());
    EXPECT_GT(again.back().position.line, 1U);
    for (std::size_t i = 0; i < body.size(); ++i) {
      EXPECT_EQ(std::get<Push>(again[i].operation).value, std::get<Push>(body[i].operation).value);
    }
  }
}

}  // namespace
}  // namespace burdiff::bur
