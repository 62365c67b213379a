#include <algorithm>

#include "bench/suites.h"
#include "tools/flags/flags.h"

namespace {

/// The field changed its name in version 1.8.
template <typename Run>
bool has_error(const Run& run) {
  if constexpr (requires { run.skipped; }) {
    return static_cast<bool>(run.skipped);
  } else {
    return run.error_occurred;
  }
}

/// Google Benchmark exits 0 whatever its benchmarks report, and a wrong output must not pass.
class CheckingReporter final : public benchmark::ConsoleReporter {
 public:
  CheckingReporter() : ConsoleReporter(OO_Tabular) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    failed = failed || std::any_of(runs.begin(), runs.end(), [](const Run& run) { return has_error(run); });
    ConsoleReporter::ReportRuns(runs);
  }

  bool failed = false;
};

}  // namespace

int main(int count, char** arguments) {
  using namespace burdiff;
  benchmark::Initialize(&count, arguments);
  return run_guarded("benchmarks", 2, [&] {
    bench::Setting setting;
    Flags flags("benchmarks", "Takes Google Benchmark's flags too.", "");
    flags.texts("--disable-pass", "NAME", setting.disabled_passes,
                "Switch off one optimisation; may be repeated");
    if (!flags.parse(std::span(arguments, count).subspan(1))) return 0;
    bench::add_workloads(setting);
    bench::add_recursion(setting);
    bench::add_scaling(setting);
    bench::add_built_ins(setting);
    bench::add_uxn();
    bench::add_front_end(setting);
    bench::add_harness(setting);
    CheckingReporter reporter;
    return benchmark::RunSpecifiedBenchmarks(&reporter) == 0 || reporter.failed ? 1 : 0;
  });
}
