#include "fuzz/oracle/timed_runs.h"

#include <malloc.h>
#include <unistd.h>

#include <array>
#include <ctime>
#include <fstream>

#include "engines/process/child.h"

namespace burdiff {
namespace {

double own_seconds() {
  timespec time{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

/// Sets the kernel's high-water mark back to what we hold now, and returns that.
std::uint64_t reset_peak_bytes() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  std::ofstream("/proc/self/clear_refs") << "5";
  return usage_of(getpid()).peak_bytes;
}

}  // namespace

[[gnu::noinline]] Outcome run_for_measurement(Engine& engine, const Program& program, const Request& request,
                                              std::string_view input) {
  return run_captured(engine, program, request, input);
}

Outcome TimedRuns::run(const Contender& contender, const Program& program, const Request& request,
                       std::string_view input) {
  constexpr std::size_t kMostKept = 256;
  const std::string label = contender.label();
  const auto known = std::ranges::find_if(compiled_, [&](const Compiled& each) {
    return each.label == label && each.program->source->text == program.source->text &&
           each.program->companions == program.companions;
  });
  double build_seconds = 0;
  if (known != compiled_.end()) {
    compiled_.splice(compiled_.begin(), compiled_, known);
  } else {
    Compiled fresh{label, language_.read(*program.source), contender.kind->create(contender.options)};
    const double start = own_seconds() + seconds_of_children();
    fresh.engine->prepare(std::array<const Program*, 1>{fresh.program.get()});
    build_seconds = own_seconds() + seconds_of_children() - start;
    compiled_.push_front(std::move(fresh));
    if (compiled_.size() > kMostKept) compiled_.pop_back();
  }
  const Compiled& compiled = compiled_.front();
  if (contender.is_process()) return run_captured(*compiled.engine, *compiled.program, request, input);

  const std::uint64_t resident = reset_peak_bytes();
  const double start = own_seconds();
  Outcome outcome = run_for_measurement(*compiled.engine, *compiled.program, request, input);
  const double seconds = own_seconds() - start;
  outcome.usage = {seconds, std::max(usage_of(getpid()).peak_bytes, resident) - resident, build_seconds};
  // Only the output is checked, and a deep stack would take long to send.
  outcome.state.clear();
  return outcome;
}

}  // namespace burdiff
