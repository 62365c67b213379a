#include "engines/interface/text.h"

#include <gtest/gtest.h>

#include <random>

namespace burdiff {
namespace {

using namespace std::string_view_literals;

TEST(Decode, KeepsUtf8AsItIs) { EXPECT_EQ(decode("aé‽😀"), "aé‽😀"); }

TEST(Decode, DropsOnlyTheLeadingByteOrderMark) { EXPECT_EQ(decode("\uFEFFx\uFEFF"), "x\uFEFF"); }

TEST(Decode, MakesNothingOfAnEmptyFileOrALoneMark) {
  for (const auto bytes :
       {""sv, "\uFEFF"sv, "\xFF\xFE"sv, "\xFE\xFF"sv, "\xFF\xFE\0\0"sv, "\0\0\xFE\xFF"sv}) {
    EXPECT_EQ(decode(bytes), "") << escape(bytes);
  }
}

TEST(Decode, ReadsUtf16InBothByteOrdersWithSurrogatePairs) {
  EXPECT_EQ(decode("\xFF\xFEx\0\x3D\x20\x3D\xD8\0\xDE"sv), "x‽😀");
  EXPECT_EQ(decode("\xFE\xFF\0x\x20\x3D\xD8\x3D\xDE\0"sv), "x‽😀");
}

TEST(Decode, ReadsUtf32InBothByteOrders) {
  EXPECT_EQ(decode("\xFF\xFE\0\0\x3D\x20\0\0\0\xF6\x01\0"sv), "‽😀");
  EXPECT_EQ(decode("\0\0\xFE\xFF\0\0\x20\x3D\0\x01\xF6\0"sv), "‽😀");
}

TEST(Decode, ReplacesALoneSurrogateAndKeepsWhatFollows) {
  EXPECT_EQ(decode("\xFF\xFE\x3D\xD8x\0"sv), "\uFFFDx");
  EXPECT_EQ(decode("\xFF\xFE\0\xDEx\0"sv), "\uFFFDx");
  EXPECT_EQ(decode("\xFF\xFEx\0\x3D\xD8"sv), "x\uFFFD");
}

TEST(Decode, ReplacesATruncatedUnitAndAValueBeyondUnicode) {
  EXPECT_EQ(decode("\xFF\xFEx\0y"sv), "x\uFFFD");
  EXPECT_EQ(decode("\0\0\xFE\xFF\0\x11\0\0"sv), "\uFFFD");
}

TEST(Decode, TurnsCrlfIntoLfInEveryEncodingButKeepsALoneCr) {
  EXPECT_EQ(decode("x\r\ny\rz\r"), "x\ny\rz\r");
  EXPECT_EQ(decode("\xFF\xFE\r\0\n\0"sv), "\n");
}

TEST(Decode, ReadsStrayBytesAsWindows1252) {
  EXPECT_EQ(decode("\x93x\x94 \x80 \x9F \xE9"), "“x” € Ÿ é");
  EXPECT_EQ(decode("\x81"), "\u0081");
}

TEST(Decode, KeepsTheUtf8CharactersOfAMixedFile) { EXPECT_EQ(decode("\x93‽\x94"), "“‽”"); }

TEST(FirstCodePoint, RefusesOverlongTruncatedSurrogateAndOversizedForms) {
  for (const std::string_view bytes : {"", "\x80", "\xC0\x80", "\xE0\x80\x80", "\xF0\x80\x80\x80", "\xE2\x80",
                                       "\xE2\x80x", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    EXPECT_EQ(first_code_point(bytes).length, 0U) << escape(bytes);
  }
}

TEST(FirstCodePoint, ReadsBackWhatWasAppendedAtEachChangeOfLength) {
  for (const char32_t c : {0x0, 0x7F, 0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x10FFFF}) {
    std::string text;
    append_utf8(text, c);
    EXPECT_EQ(first_code_point(text).value, c);
    EXPECT_EQ(first_code_point(text).length, text.size());
  }
}

TEST(WhiteSpace, IsUnicodesTwentyFiveCharactersAndTheByteOrderMark) {
  std::u32string found;
  for (char32_t c = 0; c <= 0x10FFFF; ++c) {
    if (is_white_space(c)) found += c;
  }
  EXPECT_EQ(found,
            U"\t\n\v\f\r \u0085\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A"
            U"\u2028\u2029\u202F\u205F\u3000\uFEFF");
}

TEST(DescribeCharacter, GivesTheNumberOfAnythingButVisibleAscii) {
  EXPECT_EQ(describe_character('x'), "'x'");
  EXPECT_EQ(describe_character('\a'), "U+0007");
  EXPECT_EQ(describe_character(U'‽'), "'‽' (U+203D)");
}

TEST(Escape, SpellsOutQuotesControlsAndStrayBytesButNotCharacters) {
  EXPECT_EQ(escape("‽\n\t\\\"\0\xFF"sv), R"(‽\n\t\\\x22\x00\xff)");
}

TEST(Unescape, LetsABackslashThatStartsNoEscapeStandForItself) {
  for (const std::string_view text : {R"(\q)", R"(\)", R"(\x4)", R"(\x4g)", R"(\x-1)"}) {
    EXPECT_EQ(unescape(text), text);
  }
}

TEST(Escape, TurnsAnyBytesIntoOneValidLineThatUnescapeRestores) {
  constexpr auto kAwkward = "\\xnt4\"\r\n\0\x7F\xC2\x85\xE2\x80\xBD\xEF\xBF\xBE\xFF"sv;
  for (unsigned seed = 0; seed < 2000; ++seed) {
    std::mt19937 random(seed);
    std::string bytes(random() % 12, ' ');
    for (char& byte : bytes) byte = kAwkward[random() % kAwkward.size()];
    const std::string text = escape(bytes);
    ASSERT_EQ(unescape(text), bytes);
    ASSERT_EQ(decode(text), text);
    ASSERT_EQ(text.find_first_of("\"\r\n\0"sv), std::string::npos);
  }
}

}  // namespace
}  // namespace burdiff
