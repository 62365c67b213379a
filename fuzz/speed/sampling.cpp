#include "fuzz/speed/sampling.h"

#include <benchmark/benchmark.h>

#include <array>
#include <map>
#include <sstream>

namespace burdiff::speed {

class Sampler::Collector final : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& reported) override {
    for (Run run : reported) {
      // The time is the engine's processor time, which is mostly spent in another process. The name must not
      // change with the number of repetitions.
      run.cpu_accumulated_time = run.real_accumulated_time;
      run.run_name = {.function_name = run.run_name.function_name};
      runs[run.run_name.function_name].push_back(run);
    }
  }

  std::map<std::string, std::vector<Run>> runs;
};

Sampler::Sampler() : collector_(std::make_unique<Collector>()) {
  // Google Benchmark keeps the first word, and can be told to interleave only by its flag.
  static std::string program = "burdiff";
  std::string flag = "--benchmark_enable_random_interleaving=true";
  std::array arguments{program.data(), flag.data()};
  int count = arguments.size();
  benchmark::Initialize(&count, arguments.data());
}

Sampler::~Sampler() = default;

void Sampler::run(const std::vector<Task>& tasks, int repetitions) {
  if (tasks.empty()) return;
  std::exception_ptr thrown;
  std::vector<std::string> failed;
  for (const Task& task : tasks) {
    collector_->runs.erase(task.name);
    const auto body = [&](benchmark::State& state) {
      for ([[maybe_unused]] auto iteration : state) {
        try {
          const std::optional<double> seconds = thrown ? std::nullopt : task.take();
          if (!seconds) failed.push_back(task.name);
          state.SetIterationTime(seconds.value_or(0));
        } catch (...) {
          thrown = std::current_exception();
        }
      }
    };
    benchmark::RegisterBenchmark(task.name.c_str(), body)
        ->UseManualTime()
        ->Iterations(1)
        ->Repetitions(repetitions);
  }
  benchmark::RunSpecifiedBenchmarks(collector_.get(), "all");
  benchmark::ClearRegisteredBenchmarks();
  for (const std::string& name : failed) collector_->runs.erase(name);
  if (thrown) std::rethrow_exception(thrown);
}

std::string Sampler::benchmark_json() const {
  std::ostringstream text;
  benchmark::JSONReporter reporter;
  reporter.SetOutputStream(&text);
  reporter.ReportContext({});
  std::int64_t family = 0;
  for (auto [name, runs] : collector_->runs) {
    for (auto& run : runs) run.family_index = family;
    reporter.ReportRuns(runs);
    ++family;
  }
  reporter.Finalize();
  return text.str();
}

}  // namespace burdiff::speed
