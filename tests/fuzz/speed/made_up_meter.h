// An engine whose cost is a formula. It uses no process and no clock.
#pragma once

#include "fuzz/kit/random.h"
#include "fuzz/speed/meter.h"

namespace burdiff::testing {

class MadeUpMeter final : public speed::Meter {
 public:
  using Cost = std::function<speed::Reading(double size, const std::string& text)>;

  /// Each time is multiplied by a random number from 1 to 1 + `noise`.
  explicit MadeUpMeter(Cost cost, double noise = 0, std::uint64_t seed = 1)
      : cost_(std::move(cost)), noise_(noise), random_(seed) {}

  [[nodiscard]] const speed::Start& start() const override { return start_; }
  bool refresh() override { return false; }
  void start_in(double seconds) { start_.seconds = start_.run_seconds = seconds; }

  speed::Reading read(const speed::Step& step, double /*seconds*/) override {
    speed::Reading reading = cost_(static_cast<double>(step.size), step.trial.source.text);
    reading.usage.seconds *= 1 + noise_ * random_.between(0, 1000) / 1000;
    return reading;
  }

 private:
  Cost cost_;
  double noise_;
  Random random_;
  speed::Start start_{.seconds = 1e-5, .run_seconds = 1e-5, .memory_noise = 1 << 20};
};

inline speed::Reading costing(double seconds, double bytes = 0) {
  return {.usage = {.seconds = seconds + 1e-5, .peak_bytes = static_cast<std::uint64_t>(bytes)}};
}

inline MadeUpMeter::Cost linear(double seconds_a_level, double bytes_a_level = 0) {
  return [=](double size, const std::string& /*text*/) {
    return costing(size * seconds_a_level, size * bytes_a_level);
  };
}

inline speed::Workload any_shape(const std::string& text = "text") {
  return speed::workload_of({"shape", "", 1'000'000'000,
                             [=](std::uint64_t, Profile) {
                               return SizedProgram{text, ""};
                             }},
                            Profile::exact, {});
}

}  // namespace burdiff::testing
