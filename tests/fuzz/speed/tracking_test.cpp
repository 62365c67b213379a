#include "fuzz/speed/history.h"
#include "fuzz/speed/measurement.h"
#include "tests/fuzz/speed/made_up_meter.h"
#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

using ::testing::Contains;
using ::testing::IsEmpty;

class Tracking : public Scratch {
 protected:
  struct Run {
    double machine_slowness = 1;
    std::uint64_t instructions = 0;
    bool accepted = false;
    std::vector<std::string> disabled_passes;
    std::string text = "text";
    std::string against;
    std::string machine = "m";
  };

  /// Measures, adds the record to the history by way of its file, and returns the regressions.
  std::vector<std::string> track(const MadeUpMeter::Cost& cost, const Run& run) {
    const std::vector<speed::Record> history = speed::read_history(path("history.jsonl"));
    const speed::Tracking tracking{run.accepted ? std::span<const speed::Record>() : history, run.machine,
                                   run.against};
    MadeUpMeter meter(
        [&](double size, const std::string& text) {
          speed::Reading reading = cost(size, text);
          reading.usage.seconds *= run.machine_slowness;
          return reading;
        },
        0.15, history.size());
    speed::Sampler sampler;
    speed::Measurement measurement{.language = "bur",
                                   .engine = "mine",
                                   .meter = meter,
                                   .yardstick = [&] { return 0.01 * run.machine_slowness; },
                                   .tracking = tracking,
                                   .sampler = sampler,
                                   .seconds = 2};
    if (run.instructions > 0)
      measurement.count_instructions = [&](const speed::Step&) { return run.instructions; };
    const speed::Record record{.commit = "abc",
                               .machine = run.machine,
                               .disabled_passes = run.disabled_passes,
                               .accepted = run.accepted,
                               .results = speed::measure(measurement, std::vector{any_shape(run.text)})};
    speed::append_record(path("history.jsonl"), record);
    return record.results[0].regressions;
  }
  std::vector<std::string> track(const MadeUpMeter::Cost& cost) { return track(cost, {}); }
};

TEST(TheMannWhitneyTest, GivesTheTabulatedValues) {
  const std::vector<double> quick{1, 2, 3, 4, 5};
  EXPECT_NEAR(speed::chance_of_being_so_slow(std::vector<double>{6, 7, 8, 9, 10}, quick), 1.0 / 252, 1e-12);
  EXPECT_NEAR(speed::chance_of_being_so_slow(std::vector<double>{1.5, 7, 8, 9, 10}, quick), 12.0 / 252,
              1e-12);
}

TEST_F(Tracking, ASlowerEngineIsARegressionAndASlowerMachineIsNot) {
  track(linear(2e-8));
  for (int run = 0; run < 20; ++run)
    EXPECT_THAT(track(linear(2e-8), {.machine_slowness = 1.0 + run % 3}), IsEmpty());
  EXPECT_THAT(track(linear(3e-8)), Contains(HasSubstr("times as long")));
}

TEST_F(Tracking, ARegressionStaysRedUntilItIsMendedOrAccepted) {
  track(linear(2e-8));
  for (const char* against : {"", "", "abc", "abc"})
    EXPECT_THAT(track(linear(4e-8), {.against = against}), Not(IsEmpty()));
  EXPECT_THAT(track(linear(2e-8)), IsEmpty());
  EXPECT_THAT(track(linear(4e-8), {.accepted = true}), IsEmpty());
  EXPECT_THAT(track(linear(4e-8)), IsEmpty());
}

TEST_F(Tracking, SmallLossesDoNotAddUpUnseenAndAGainIsNotLostUnseen) {
  track(linear(2e-8), {.instructions = 1000});
  EXPECT_THAT(track(linear(2e-8), {.instructions = 1020}), IsEmpty());
  EXPECT_THAT(track(linear(2e-8), {.instructions = 1040}), Contains(HasSubstr("4.0% more instructions")));
  track(linear(0));
  EXPECT_THAT(track(linear(2e-8)), Contains("its time is linear, and was constant"));
}

TEST_F(Tracking, AWorseClassCountsEvenOnAnotherMachine) {
  track(linear(2e-8));
  EXPECT_THAT(track(linear(2e-8, 16), {.machine = "other"}),
              Contains("its memory is linear, and was constant"));
  const auto shallow = [](double size, auto&) {
    return size > 5000 ? speed::Reading{speed::Ending::overflows} : costing(size * 2e-8);
  };
  EXPECT_THAT(track(shallow, {.machine = "other"}), Contains(HasSubstr("overflows at")));
  EXPECT_THAT(track(linear(6e-8), {.machine = "other"}), IsEmpty());
}

TEST_F(Tracking, AnEditedWorkloadStartsAfreshAndAnExperimentIsNoStandard) {
  track(linear(1e-9), {.disabled_passes = {"tail"}});
  EXPECT_THAT(track(linear(2e-8)), IsEmpty());
  EXPECT_THAT(track(linear(8e-8), {.text = "edited"}), IsEmpty());
}

TEST_F(Tracking, AHistoryOfVersion1OpensWholeAndTakesMoreRecords) {
  const std::string old = read_file(BURDIFF_SOURCE_DIR "/tests/fuzz/speed/version1.jsonl");
  write("history.jsonl", old.substr(0, old.size() - 1));
  EXPECT_THAT(track(linear(2e-8)), IsEmpty());
  EXPECT_TRUE(read("history.jsonl").starts_with(old));
  const std::vector<speed::Record> history = speed::read_history(path("history.jsonl"));
  ASSERT_EQ(history.size(), 3);
  const auto count = std::ranges::find(history[1].results, "run/bur/count/vm:O2", &speed::Result::name);
  ASSERT_NE(count, history[1].results.end());
  EXPECT_EQ(count->instructions, 17567010);
  EXPECT_EQ(count->seconds[0], 0.001426);
  EXPECT_EQ(count->yardstick_seconds[0], 0.71457);
}

TEST_F(Tracking, ADamagedOrLaterHistoryIsRefusedWithItsPlace) {
  for (const auto& [line, complaint] :
       {std::pair{"{\"commit\"", "h:2:10: "}, {"{\"version\": 9}", "needs a newer"}}) {
    write("h", std::string("\n") + line);
    EXPECT_THAT([&] { speed::read_history(path("h")); },
                ::testing::ThrowsMessage<Trouble>(HasSubstr(complaint)));
  }
}

}  // namespace
}  // namespace burdiff::testing
