#include "fuzz/speed/meter.h"

#include <fmt/format.h>

#include <csignal>

#include "fuzz/speed/thresholds.h"

namespace burdiff::speed {
namespace {

/// Run-times have no common way to say so, but each names the stack or the heap, or dies of a bad address.
bool looks_like_overflow(const Outcome& outcome) {
  if (outcome.cause == kBuildFailure) return false;
  if (outcome.status == Status::limit) return outcome.cause != limit_cause::kOutput;
  if (outcome.exit && outcome.exit->signalled &&
      (outcome.exit->code == SIGSEGV || outcome.exit->code == SIGBUS))
    return true;
  std::string said = outcome.message + outcome.errors;
  std::ranges::transform(said, said.begin(), [](unsigned char letter) { return std::tolower(letter); });
  std::erase_if(said, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
  return std::ranges::any_of(std::array{"stackoverflow", "overfloweditsstack", "callstack", "stackexceeds",
                                        "stacklevel", "recursion", "outofmemory", "memoryerror", "badalloc"},
                             [&](const char* words) { return said.find(words) != std::string::npos; });
}

std::string quoted_start(std::string_view output) {
  constexpr std::size_t kMost = 40;
  return fmt::format("\"{}\"{}", escape(output.substr(0, kMost)), output.size() > kMost ? "…" : "");
}

}  // namespace

double Start::time_noise() const { return std::max(kLeastSeconds, run_seconds / 2); }

Reading reading_of(const Outcome& outcome, const Outcome& expected, Profile profile) {
  const bool is_lax = profile == Profile::portable && outcome.exit && !outcome.exit->certain &&
                      outcome.cause != kBuildFailure;
  const std::string wanted =
      profile == Profile::portable ? with_line_feeds(expected.output) : expected.output;
  if (outcome.output == wanted && (outcome.status == expected.status || is_lax))
    return {.usage = outcome.usage};
  if (outcome.status == Status::timed_out) return {Ending::stalls, {}, "it ran out of time"};
  if (outcome.cause == limit_cause::kUnsupported) return {Ending::unsupported, {}, outcome.message};
  if (wanted.starts_with(outcome.output) && looks_like_overflow(outcome))
    return {Ending::overflows, {}, describe_ending(outcome)};
  return {Ending::wrong,
          {},
          fmt::format("{}, with the output {} where {} was expected", describe_ending(outcome),
                      quoted_start(outcome.output), quoted_start(wanted))};
}

EngineMeter::EngineMeter(const Registry& registry, const Language& language, Contender contender,
                         Profile profile, Step trivial)
    : oracle_(registry, language, profile), contender_(std::move(contender)), trivial_(std::move(trivial)) {
  constexpr int kRuns = 5;
  settle_fuel(trivial_);
  const auto seconds = [&] {
    const Reading reading = read(trivial_, trivial_.trial.request.limits.seconds);
    if (reading.ending != Ending::right)
      throw Trouble(fmt::format("{} cannot run a trivial program: {}", contender_.label(), reading.words));
    return reading.usage.seconds;
  };
  if (contender_.is_server()) oracle_.restart_engines();
  const double first = seconds();
  double least = first;
  for (int run = 0; run < kRuns; ++run) least = std::min(least, seconds());
  start_ = {.seconds = contender_.is_server() ? first : least,
            .run_seconds = least,
            .memory_noise = contender_.is_process() ? kProcessMemoryNoise : kLinkedMemoryNoise};
}

void EngineMeter::settle_fuel(const Step& step) {
  const std::uint64_t before = most_fuel_;
  for (const std::uint64_t fuel : {before, (std::uint64_t{1} << 53) - 1, (std::uint64_t{1} << 31) - 1}) {
    most_fuel_ = std::min(fuel, before);
    if (!contender_.is_process() || read(step, step.trial.request.limits.seconds).ending != Ending::wrong)
      return;
  }
  most_fuel_ = before;
}

Reading EngineMeter::read(const Step& step, double seconds) {
  Trial trial = step.trial;
  trial.request.is_timed = true;
  trial.request.fuel = std::min(trial.request.fuel, most_fuel_);
  trial.request.limits.seconds = std::min(seconds, trial.request.limits.seconds);
  const Outcome outcome = oracle_.run(contender_, trial);
  if (outcome.status == Status::out_of_fuel && trial.request.fuel < step.trial.request.fuel)
    return {Ending::stalls, {}, "it ran out of the most fuel that it can be given"};
  Reading reading = reading_of(outcome, step.expected, oracle_.profile());
  // In process, what a trivial program costs is too little to be worth the noise of taking it off.
  if (contender_.is_process())
    reading.usage.seconds = std::max(reading.usage.seconds - start_.run_seconds, 0.0);
  return reading;
}

bool EngineMeter::refresh() {
  if (!contender_.is_server()) return false;
  oracle_.restart_engines();
  read(trivial_, trivial_.trial.request.limits.seconds);
  return true;
}

}  // namespace burdiff::speed
