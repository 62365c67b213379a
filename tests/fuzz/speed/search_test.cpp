#include "fuzz/speed/search.h"

#include <gmock/gmock.h>

#include "fuzz/kits.h"
#include "tests/fuzz/speed/made_up_meter.h"

namespace burdiff::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::UnorderedElementsAre;

bool has(const std::string& text, const char* part) { return text.find(part) != text.npos; }

speed::SearchRecord searched_on(MadeUpMeter& engine, std::vector<speed::Miss> known = {}) {
  const Loops loops = kit_for("bur").loops;
  MadeUpMeter reference(linear(1e-7), 0.1);
  const auto go_on = [](const speed::SearchRecord& record) { return record.pairs < 600; };
  return speed::search(
      {.loops = loops, .meter = engine, .reference = reference, .earlier = known, .go_on = go_on},
      {.engine = "mine"});
}

/// A search on an engine that is 100 times as slow on the loops that it misses.
speed::SearchRecord searched(const std::function<bool(const std::string&)>& misses,
                             std::vector<speed::Miss> known = {}) {
  MadeUpMeter engine(
      [&](double size, const std::string& text) { return costing(size * (misses(text) ? 1e-7 : 1e-9)); },
      1.5);
  return searched_on(engine, std::move(known));
}

std::vector<std::string> ids_of(const speed::SearchRecord& record) {
  std::vector<std::string> ids;
  ids.reserve(record.misses.size());
  for (const speed::Miss& miss : record.misses) ids.push_back(miss.id + (miss.is_known ? " known" : ""));
  return ids;
}

bool has_idle_store(const std::string& text) { return has(text, "~$t?"); }

TEST(TheSearch, FilesNothingForNoise) {
  EXPECT_THAT(ids_of(searched([](const std::string&) { return false; })), ElementsAre());
}

TEST(TheSearch, FilesEachSpellingOnceWithThePlainestPair) {
  const speed::SearchRecord record =
      searched([](const std::string& text) { return has_idle_store(text) || has(text, "~$m?"); });
  EXPECT_THAT(ids_of(record), UnorderedElementsAre("mine-slow-ending-idle", "mine-slow-copy-through"));
  for (const speed::Miss& miss : record.misses) {
    EXPECT_EQ(miss.slow.size(), 1);
    EXPECT_FALSE(has_idle_store(miss.twin_program) || has(miss.twin_program, "~$m?"));
    EXPECT_GT(miss.seconds, 0.1);
  }
}

TEST(TheSearch, KeepsAGapWhenLoadHasMadeEachStartSlower) {
  MadeUpMeter engine([](double size, const std::string& text) {
    return costing(0.004 + size * (has_idle_store(text) ? 1e-7 : 1e-12));
  });
  engine.start_in(0.005);
  EXPECT_THAT(ids_of(searched_on(engine)), ElementsAre("mine-slow-ending-idle"));
}

TEST(TheSearch, NamesBothSpellingsIfOnlyTheirMeetingIsMissed) {
  EXPECT_THAT(
      ids_of(searched([](const std::string& text) { return has_idle_store(text) && has(text, "~$b!"); })),
      ElementsAre("mine-slow-bound-variable-ending-idle"));
}

TEST(TheSearch, FindsThatThePlainestSpellingIsTheSlowOne) {
  EXPECT_THAT(ids_of(searched([](const std::string& text) { return !has_idle_store(text); })),
              ElementsAre("mine-slow-ending-call"));
}

TEST(TheSearch, LetsAKnownFindingHideNoOtherAndSaysWhenItIsFixed) {
  std::vector<speed::Miss> known = searched(has_idle_store).misses;
  known.at(0).is_known = true;
  EXPECT_THAT(ids_of(searched(
                  [](const std::string& text) { return has_idle_store(text) || has(text, "~$m?"); }, known)),
              ElementsAre("mine-slow-ending-idle known", "mine-slow-copy-through"));
  EXPECT_THAT(searched([](const std::string&) { return false; }, known).fixed,
              ElementsAre("mine-slow-ending-idle"));
}

}  // namespace
}  // namespace burdiff::testing
