#include "fuzz/speed/curve.h"

#include <gmock/gmock.h>

#include "fuzz/kits.h"
#include "fuzz/oracle/runner.h"
#include "tests/fuzz/speed/made_up_meter.h"

namespace burdiff::testing {
namespace {

using speed::Ending;
using speed::Growth;

speed::Curve swept(const MadeUpMeter::Cost& cost) {
  MadeUpMeter meter(cost, 0.3);
  return speed::sweep(meter, any_shape(), {.seconds = 1, .bisects = true});
}

TEST(ASweep, TellsTheClassesOfTimeAndMemory) {
  EXPECT_EQ(swept(linear(0)).time, Growth::constant);
  EXPECT_EQ(swept(linear(1e-8)).time, Growth::linear);
  EXPECT_EQ(swept([](double size, auto&) { return costing(size * size * 5e-11); }).time, Growth::worse);
  EXPECT_EQ(swept(linear(1e-8)).memory, Growth::constant);
  EXPECT_EQ(swept(linear(1e-8, 16)).memory, Growth::linear);
  EXPECT_NEAR(swept(linear(1e-8, 16)).bytes_a_level(), 16, 0.01);
}

TEST(ASweep, DoesNotCallMemoryConstantAtASizeTooSmallToTell) {
  EXPECT_EQ(swept(linear(5e-5)).memory, Growth::unknown);
}

TEST(ASweep, DoesNotTakeASlowWarmUpForGrowth) {
  EXPECT_EQ(swept([](double, auto&) { return costing(0.3); }).time, Growth::constant);
}

TEST(ASweep, FindsTheDepthThatOverflows) {
  const speed::Curve curve = swept([](double size, auto&) {
    return size > 11'000 ? speed::Reading{Ending::overflows} : costing(size * 1e-8);
  });
  EXPECT_EQ(curve.ending, Ending::overflows);
  EXPECT_GT(curve.ending_size, 11'000);
  EXPECT_LT(curve.ending_size, 14'000);
}

TEST(ASweep, KeepsNoResultIfAnySizeIsWrong) {
  const speed::Curve curve = swept(
      [](double size, auto&) { return size > 1e5 ? speed::Reading{Ending::wrong} : costing(size * 1e-8); });
  EXPECT_EQ(curve.ending, Ending::wrong);
  EXPECT_THAT(curve.points, ::testing::IsEmpty());
}

TEST(AReading, CallsACrashAnOverflowOnlyIfItLooksLikeOne) {
  const auto ending = [](const std::string& errors) {
    return speed::reading_of({.status = Status::crashed, .errors = errors}, {.output = "1"}, Profile::exact)
        .ending;
  };
  EXPECT_EQ(ending("java.lang.StackOverflowError"), Ending::overflows);
  EXPECT_EQ(ending("RangeError: Maximum call stack size exceeded"), Ending::overflows);
  EXPECT_EQ(ending("TypeError: x is undefined"), Ending::wrong);
  EXPECT_EQ(speed::reading_of({.output = "2"}, {.output = "1"}, Profile::exact).ending, Ending::wrong);
}

void expect_true_output(const Registry& registry, const std::string& name, const Shape& shape,
                        std::uint64_t size) {
  const Language& language = registry.language(name);
  for (const Profile profile : {Profile::exact, Profile::portable}) {
    const speed::Step step = speed::workload_of(shape, profile, {.seed = size, .fuel = 10'000'000}).at(size);
    const Outcome outcome = Runner(language).run_all({reference_of(registry, language)}, step.trial)[0];
    EXPECT_EQ(speed::reading_of(outcome, step.expected, profile).words, "") << step.trial.source.text;
  }
}

TEST(Shapes, PrintWhatTheySayOnTheReference) {
  const Registry registry = builtin_registry();
  EXPECT_GE(kit_for("bur").shapes.size(), 20);
  for (const char* language : {"bur", "typed-bur"}) {
    for (const Shape& shape : kit_for(language).shapes) {
      for (const std::uint64_t size : {100, 370, 20'000}) expect_true_output(registry, language, shape, size);
    }
  }
}

TEST(Shapes, OfEverySpellingDoSoToo) {
  const Registry registry = builtin_registry();
  const Loops loops = kit_for("bur").loops;
  Random random(1);
  for (int drawn = 0; drawn < 1000; ++drawn) {
    Picks picks;
    for (const Choice& choice : loops.choices) picks.push_back(random.below(choice.options.size()));
    if (const auto shape = loops.shape(picks)) expect_true_output(registry, "bur", *shape, 120);
  }
}

}  // namespace
}  // namespace burdiff::testing
