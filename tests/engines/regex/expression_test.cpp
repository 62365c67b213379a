#include "engines/regex/expression.h"

#include <gtest/gtest.h>
#include <regex.h>

#include <array>
#include <random>

namespace burdiff::regex {
namespace {

constexpr std::uint64_t kRoom = 1 << 24;

std::string ours(const std::string& pattern, const std::string& text) try {
  const std::vector<Span> spans = Expression(pattern, kRoom).search(text, 0);
  return spans.empty() ? "none" : std::to_string(spans[0].start) + "-" + std::to_string(spans[0].end);
} catch (const Refusal&) {
  return "refused";
}

std::string by_libc(const std::string& pattern, const std::string& text) {
  regex_t compiled{};
  if (regcomp(&compiled, pattern.c_str(), REG_EXTENDED | REG_NEWLINE) != 0) return "refused";
  regmatch_t match{};
  const bool found = regexec(&compiled, text.c_str(), 1, &match, 0) == 0;
  regfree(&compiled);
  return found ? std::to_string(match.rm_so) + "-" + std::to_string(match.rm_eo) : "none";
}

TEST(Regex, WholeMatchesAndRefusalsAreThoseOfTheCLibrary) {
  // Anchors stay out of groups, where the C library has bugs, and may never end.
  constexpr std::array kPieces{"a",           "b",   "ab",   ".",    "(",    ")",    "|",    "*",     "+",
                               "?",           "{2}", "{,2}", "{1,}", "[ab]", "[^a]", "[]a]", "[a-]",  "[\\]",
                               "[[:digit:]]", "\\.", "\\d",  "\\w",  "\\s",  "]",    "}",    "(a|ab)"};
  std::mt19937 random(1);  // NOLINT: the test is seeded
  int matched = 0;
  for (int round = 0; round < 5000; ++round) {
    std::string pattern = random() % 5 == 0 ? "^" : "";
    for (auto pieces = 1 + random() % 5; pieces > 0; --pieces)
      pattern += kPieces.at(random() % kPieces.size());
    if (random() % 5 == 0) pattern += "$";
    std::string text;
    for (auto letters = random() % 8; letters > 0; --letters) text += "aaabb1d.\\]-\n "[random() % 13];
    ASSERT_EQ(ours(pattern, text), by_libc(pattern, text)) << pattern << " on " << text;
    matched += ours(pattern, text).find('-') != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(matched, 500);
}

TEST(Regex, ALoopOverEmptyAlternativesEnds) { EXPECT_EQ(ours("(^|a|$)*", "a"), "0-1"); }

TEST(Regex, AnExpressionThatOutgrowsItsMemoryIsRefused) {
  try {
    const Expression expression("([a-z]{30}x?){30}", 1 << 13);
    FAIL();
  } catch (const Refusal& refusal) {
    EXPECT_EQ(refusal.kind, Refusal::Kind::too_large);
  }
}

}  // namespace
}  // namespace burdiff::regex
