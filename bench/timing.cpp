#include <malloc.h>

#include <fstream>

#include "bench/suites.h"

namespace burdiff::bench {
namespace {

double peak_resident_bytes() {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word && word != "VmHWM:";) {
  }
  status >> kilobytes;
  return kilobytes * 1024;
}

/// Sets the kernel's high-water mark back to what we hold now, and returns that.
double reset_peak() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
  return peak_resident_bytes();
}

}  // namespace

std::string name_of(const Contender& contender) {
  return Contender{contender.name, contender.kind, {.level = contender.options.level}}.label();
}

benchmark::internal::Benchmark* add(const std::string& name, std::function<void(benchmark::State&)> body) {
  return benchmark::RegisterBenchmark(name.c_str(), std::move(body))->Unit(benchmark::kMillisecond);
}

void time_runs(benchmark::State& state, const Language& language, const Contender& contender,
               const Trial& trial, const std::function<bool(const std::string& output)>& is_right) {
  const std::unique_ptr<Program> program = language.read(trial.source);
  const std::unique_ptr<Engine> engine = contender.kind->create(contender.options);
  engine->prepare(std::array<const Program*, 1>{program.get()});
  Request request = trial.request;
  request.limits.memory_bytes = std::uint64_t{8} << 30;
  const double resident = reset_peak();
  for (auto _ : state) {
    const Outcome outcome = run_captured(*engine, *program, request, trial.input);
    if (outcome.status == Status::limit || !is_right(outcome.output))
      return state.SkipWithError("wrong output");
  }
  state.counters["peak_bytes"] = {peak_resident_bytes() - resident, benchmark::Counter::kDefaults,
                                  benchmark::Counter::kIs1024};
}

}  // namespace burdiff::bench
