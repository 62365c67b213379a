// The level-2 passes: what they recognise, and that they change nothing that a run shows.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engines/bur/vm/rhythm.h"
#include "tests/engines/bur/vm/runs.h"

namespace burdiff::bur::vm {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

/// `up` and `down` add a coin. `climb` is `up` with a dearer miss, which it remembers in a variable.
std::string with_steps(const std::string& text) {
  return "~@up ~$was? ~$nil! ~$was! `114? ~$now? ~$was! ~$was! ~$now! ‽)up* ~$was? ~$now! ;"
         "~@fall ~$high! #0! `? ~$low? ~$low! ~$high! ‽)fall* ;"
         "~@down ~$high? @fall@ ~$low! ;"
         "~@mark #1! ~$missed? ;"
         "~@rise ~$low! #0! `? ~$high? ~$low! ~$high! ‽)mark* ~$low! ~$high! ‽)rise* ;"
         "~@climb ~$low? @rise@ ~$high! ;"
         "~@bump ~$k! @up@ ~$k? ;"
         "~@thrice @bump@ ~$j! @up@ ~$j? #3! ~$j! ‽)thrice* ;"
         "~@row @bump@ ~$j! @down@ ~$j? #0! ~$j! ‽(row* ;" +
         text;
}

/// Bodies of a function `l`, which finds a value on the stack and in $i, and a bound in $n.
constexpr std::array kCountedBodies = {
    "@up@ ~$i? ~$i! ~$n! ~$i! ‽)l*",
    "~$i! @up@ ~$i? ~$n! @down@ ~$n? ~$i! ~$n! ‽[l*",
    "~$n! @down@ ~$n? @up@ @up@ #0! ~$n! ‽(l*",
    "~$n! @down@ ~$n? #0! ~$n! ‽(l* @up@ @climb@",
    "~$n! @down@ ~$n? ~$n! #0! ~$n! ‽(l* ~$j? @bump@",
    "~$i! @climb@ ~$i? ~$i! ~$n! ‽(l*",
    "~$i! @up@ ~$i? #250! ~$i! ‽(bump* #400! ~$i! ‽]bump* ~$i! ~$n! ‽(l*",
    "#0! ~$j? @thrice@ ~$n! @down@ ~$n? #0! ~$n! ‽(l*",
    "~$width! @up@ @up@ ~$j? @row@ ~$n! @down@ ~$n? #0! ~$n! ‽(l*",
    "~$n! #1.01! `? ~$n? #1! ~$n! ‽(l*",
};

std::string loop(const char* body, const char* start, const char* bound) {
  return with_steps(fmt::format("~@l {} ; ~@, #{}! ~$i? #{}! ~$n? ~$i! @l@ #7! !v ;", body, start, bound));
}

std::string explained(const std::string& text) { return kind().create({})->explain(parsed(text)); }

TEST(VmLoops, ALoopIsCountedWhateverItsSpelling) {
  for (const char* body : kCountedBodies) {
    EXPECT_THAT(explained(loop(body, "0", "9")), ContainsRegex("\nl: [^\n]*counted loop")) << body;
  }
}

TEST(VmLoops, ExplainSaysWhyALoopIsNotCounted) {
  EXPECT_THAT(explained(loop("~$i! !v @l@", "0", "9")), HasSubstr("not counted, because it prints"));
  EXPECT_THAT(explained(loop("#0! `? @l@", "0", "9")), HasSubstr("it flips a coin outside a retry loop"));
}

TEST(VmLoops, SkippedTripsCostExactlyTheirCalls) {
  for (const char* body : kCountedBodies) {
    for (std::uint64_t seed = 0; seed < 3; ++seed) {
      const std::string text = loop(body, "0", "1200");
      const Outcome plain = run(text, {.level = 0}, {.seed = seed});
      ASSERT_EQ(plain.status, Status::halted) << body;
      const auto calls = std::get<std::uint64_t>(plain.state[3].value);
      for (const std::uint64_t fuel : {calls, calls - 1, calls / 2}) {
        expect_passes_change_nothing(text, {.seed = seed, .fuel = fuel});
      }
    }
  }
}

TEST(VmLoops, CountersThatRoundOrStickAreLeftToTheOrdinaryCode) {
  const std::vector<std::pair<const char*, const char*>> ranges = {
      {"0.1", "300"},
      {"-0", "0"},
      {"-200.3", "100.7"},
      {"1e300", "50"},
      {"9007199254740900", "9007199254741000"},
      {"4503599627370400.5", "4503599627370600"}};
  for (const char* body : kCountedBodies) {
    for (const auto& [start, bound] : ranges)
      expect_passes_change_nothing(loop(body, start, bound), {.fuel = 20'000});
  }
}

TEST(VmLoops, AZeroThatIsNoZeroStopsTheShortcuts) {
  expect_passes_change_nothing(
      with_steps("~@l @up@ ~$i? ~$i! #3! ~$i! ‽(l* ; ~@, #2! ~$nil? #9! @down@ @l@ ;"), {.fuel = 1000});
}

TEST(VmLoops, EachPassSetsItsOwnBitUnlessDisabled) {
  const std::string text = loop(kCountedBodies[3], "0", "9") + "~@count @bump@ @count@ ;" +
                           "~@shrink ~$x! #1.1! `? ~$x? #1! ~$x! ‽(shrink* ;";
  const std::vector<Pass> all = kind().passes;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i].name == "summaries" || all[i].name == "dead-variables") continue;  // They act only on credit.
    const bool possible = all[i].name != "vector-coins" || best_scanner() != Scanner::portable;
    EXPECT_EQ(run(text).passes_fired >> i & 1, possible ? 1U : 0U) << all[i].name;
    EXPECT_EQ(run(text, {.disabled_passes = {all[i].name}}).passes_fired >> i & 1, 0U) << all[i].name;
  }
}

TEST(VmLoops, ADeepCountedLoopTakesConstantMemory) {
  EXPECT_EQ(run(loop(kCountedBodies[3], "0", "1e7"), {}, {.limits = {.memory_bytes = 1024}}).output, "7\n");
}

/// Takes the coins one by one, and returns the calls that the wrong ones cost.
std::uint64_t play_slowly(const std::vector<Beat>& trip, Coins& coins, std::uint64_t trips) {
  std::uint64_t calls = 0;
  for (std::uint64_t i = 0; i < trips * trip.size(); ++i) {
    const Beat& beat = trip[i % trip.size()];
    while ((coins.flip() > 0) != beat.heads) calls += beat.calls_per_miss;
  }
  return calls;
}

void expect_the_same_coins(const std::vector<Beat>& trip, Scanner scanner) {
  Rhythm rhythm(trip);
  rhythm.scanner = scanner;
  for (std::uint64_t start = 0; start <= 640; start += start % 64 == 0 ? 1 : 21) {
    for (const std::uint64_t trips : {1, 33, 700, 2500}) {
      Coins slow(start);
      slow.seek(start);
      Coins fast = slow;
      ASSERT_EQ(rhythm.play(fast, trips), play_slowly(trip, slow, trips)) << start << " " << trips;
      ASSERT_EQ(fast.taken(), slow.taken());
    }
  }
}

TEST(VmLoops, EveryScannerTakesTheCoinsThatFlippingTakes) {
  const Beat up{true, 1};
  const Beat down{false, 1};
  const std::vector<std::vector<Beat>> trips = {{up},
                                                {down, down},
                                                {up, down},
                                                {down, up},
                                                {up, {false, 3}},
                                                {down, up, up},
                                                {up, up, up, up, down, up, up, up, down, down}};
  for (const Scanner scanner : {Scanner::portable, Scanner::popcnt_pdep, Scanner::avx512}) {
    if (scanner > best_scanner()) continue;
    for (const std::vector<Beat>& trip : trips) expect_the_same_coins(trip, scanner);
  }
}

}  // namespace
}  // namespace burdiff::bur::vm
