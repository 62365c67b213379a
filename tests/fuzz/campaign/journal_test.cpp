#include "fuzz/run/journal.h"

#include <gtest/gtest.h>

namespace burdiff::testing {
namespace {

TEST(TheJournal, GivesTheLatestProgramsOnceTheOldestAreWrittenOver) {
  constexpr std::size_t kCount = 30;
  Journal journal(1);
  std::uint64_t last = 0;
  for (std::size_t i = 0; i < kCount; ++i)
    last = journal.append({.source = {"", std::string(1 << 20, 'x')}, .request = {.seed = i}}, last);
  const std::vector<Trial> trials = journal.read({.last = last, .count = kCount});
  ASSERT_GT(trials.size(), 10U);
  ASSERT_LT(trials.size(), kCount);
  for (std::size_t i = 0; i < trials.size(); ++i)
    EXPECT_EQ(trials[i].request.seed, kCount - trials.size() + i);
}

}  // namespace
}  // namespace burdiff::testing
