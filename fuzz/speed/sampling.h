// Repeated measurements, on Google Benchmark. It interleaves the repetitions at random, so that a slow spell
// of the machine falls on all alike, and it writes the JSON that its compare.py and dashboards read.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace burdiff::speed {

class Sampler {
 public:
  struct Task {
    std::string name;
    /// Takes one sample, and returns the seconds for a level, or nothing if the run was not right.
    std::function<std::optional<double>()> take;
  };

  Sampler();
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  ~Sampler();

  /// What a task throws is thrown here. Samples replace earlier ones of the same name.
  void run(const std::vector<Task>& tasks, int repetitions);

  /// All that was sampled, with the mean, median and deviation of each.
  [[nodiscard]] std::string benchmark_json() const;

 private:
  class Collector;
  std::unique_ptr<Collector> collector_;
};

}  // namespace burdiff::speed
