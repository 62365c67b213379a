#include "fuzz/oracle/sandbox.h"

#include <sys/mman.h>
#include <sys/wait.h>

#include <csignal>
#include <numeric>

#include "engines/process/command.h"
#include "fuzz/oracle/runner.h"
#include "fuzz/oracle/stopwatch.h"
#include "fuzz/oracle/wire.h"

namespace burdiff {
namespace {

Outcome outcome_of_death(int status, std::string_view errors) {
  const Exit exit{WIFSIGNALED(status), WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status), true};
  // An engine does not send itself SIGKILL; the kernel does, when memory runs out.
  if (exit.signalled && exit.code == SIGKILL) return {.status = Status::limit, .cause = limit_cause::kMemory};
  ErrorLog log;
  log.append(errors);
  const std::string said = log.telling_line();
  return {.status = Status::crashed,
          .message = describe_exit(exit) + (said.empty() ? "" : ": " + said),
          .exit = exit,
          .errors = log.end()};
}

}  // namespace

Sandbox::Sandbox(const Language& language)
    : language_(language),
      progress_(nullptr, [](Progress* progress) { munmap(progress, sizeof(Progress)); }),
      errors_(memfd_create("errors", MFD_CLOEXEC)) {
  if (!errors_) throw_system_trouble("cannot hold a worker's standard error");
  void* page = mmap(nullptr, sizeof(Progress), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED)
    throw_system_trouble("cannot share memory with a worker");  // NOLINT: the macro's cast
  progress_.reset(new (page) Progress{});
}

std::string Sandbox::take_errors() {
  constexpr off_t kMostBytes = 1 << 20;
  const off_t size = lseek(errors_.get(), 0, SEEK_CUR);
  if (size <= 0) return "";
  std::string text(std::min(size, kMostBytes), '\0');
  const ssize_t count = pread(errors_.get(), text.data(), text.size(), size - std::min(size, kMostBytes));
  text.resize(std::max<ssize_t>(count, 0));
  if (ftruncate(errors_.get(), 0) == 0) lseek(errors_.get(), 0, SEEK_SET);
  return text;
}

Worker::Service Sandbox::make_service() const {
  dup2(errors_.get(), STDERR_FILENO);
  return [runner = std::make_shared<Runner>(language_), &progress = *progress_](std::string_view request) {
    const auto step_to = [&](std::size_t trial) {
      progress.trial = trial;
      ++progress.steps;
    };
    Contender contender;
    std::vector<std::size_t> numbers;
    std::vector<Trial> trials;
    wire::unpack(request, contender, numbers, trials);
    if (!trials.empty()) runner->clear();
    for (Trial& trial : trials) runner->add(std::move(trial));
    step_to(Progress::kNoTrial);
    runner->prepare(contender, numbers);
    std::vector<Outcome> outcomes;
    outcomes.reserve(numbers.size());
    for (const std::size_t number : numbers) {
      step_to(number);
      outcomes.push_back(runner->run(contender, number));
    }
    return wire::pack(outcomes);
  };
}

/// Time is the worker's processor time, so that a busy machine raises no alarm; the clock only catches a
/// worker that sleeps.
std::optional<Outcome> Sandbox::watch(const Contender& contender, std::span<const Trial> trials) {
  constexpr double kClockFactor = 4;
  constexpr double kPreparingBytesPerSecond = 1e5;
  std::size_t source_bytes = 0;
  for (const Trial& trial : trials) source_bytes += trial.source.text.size();
  const double preparing_seconds = 2 + static_cast<double>(source_bytes) / kPreparingBytesPerSecond;
  const std::uint64_t most_bytes = 4 * trials[0].request.limits.memory_bytes + (std::uint64_t{4} << 30);
  std::optional<std::uint64_t> steps;
  Stopwatch clock;
  double processor_start = 0;
  while (!worker_->wait(10)) {
    if (on_wait) on_wait(contender);
    if (steps != progress_->steps) {
      steps = progress_->steps;
      clock = {};
      processor_start = worker_->processor_seconds();
    }
    const std::size_t running = progress_->trial;
    const bool preparing = running >= trials.size();
    if (contender.is_process() || (preparing && contender.runs_commands())) continue;
    const double seconds = preparing ? preparing_seconds : trials[running].request.limits.seconds;
    if (worker_->processor_seconds() - processor_start > seconds ||
        clock.seconds() > kClockFactor * seconds + 1) {
      return Outcome{.status = Status::timed_out};
    }
    if (resident_bytes(worker_->process()) > most_bytes)
      return Outcome{.status = Status::limit, .cause = limit_cause::kMemory};
  }
  return std::nullopt;
}

Sandbox::Attempt Sandbox::attempt(const Contender& contender, std::span<const Trial> trials,
                                  const std::vector<std::size_t>& numbers) {
  if (!worker_) {
    worker_ = std::make_unique<Worker>([this] { return make_service(); });
    worker_has_trials_ = false;
  }
  progress_->trial = Progress::kNoTrial;
  std::string request = wire::pack(contender, numbers, worker_has_trials_ ? 0 : trials.size());
  if (!std::exchange(worker_has_trials_, true)) {
    for (const Trial& trial : trials) request += wire::pack(trial);
  }
  Attempt result;
  try {
    worker_->send(request);
    result.failure = watch(contender, trials);
    if (!result.failure) {
      if (const auto answer = worker_->receive()) {
        wire::unpack(*answer, result.outcomes);
        const std::string chatter = take_errors();
        std::fwrite(chatter.data(), 1, chatter.size(), stderr);
        return result;
      }
      const int status = worker_->stop();
      result.failure = outcome_of_death(status, take_errors());
    }
  } catch (...) {
    worker_.reset();  // Its answer would be taken for that of the next request.
    throw;
  }
  worker_.reset();
  take_errors();
  return result;
}

std::vector<std::vector<Outcome>> Sandbox::run(const Lineup& lineup, std::span<const Trial> trials) {
  std::vector<std::vector<Outcome>> outcomes(trials.size(), std::vector<Outcome>(lineup.size()));
  // A heap never shrinks below what its largest program left in pieces, and an engine may leak.
  // A worker takes its servers with it, and they are slow when they start, so such a worker stays longer.
  constexpr std::size_t kTrialsPerWorker = 5000;
  constexpr std::size_t kTrialsPerHost = 100'000;
  hosts_servers_ = hosts_servers_ || std::ranges::any_of(lineup, &Contender::is_server);
  trials_served_ += trials.size();
  if (trials_served_ > (hosts_servers_ ? kTrialsPerHost : kTrialsPerWorker)) {
    worker_.reset();
    trials_served_ = trials.size();
  }
  worker_has_trials_ = false;
  std::vector<std::size_t> all(trials.size());
  std::iota(all.begin(), all.end(), 0);
  for (std::size_t column = 0; column < lineup.size(); ++column) {
    for (std::vector<std::vector<std::size_t>> batches{all}; !batches.empty();) {
      std::vector<std::size_t> numbers = std::move(batches.back());
      batches.pop_back();
      if (numbers.empty()) continue;
      Attempt result = attempt(lineup[column], trials, numbers);
      const std::size_t culprit = numbers.size() == 1 ? numbers[0] : progress_->trial.load();
      if (!result.failure) {
        for (std::size_t i = 0; i < numbers.size(); ++i)
          outcomes[numbers[i]][column] = std::move(result.outcomes[i]);
      } else if (const auto at = std::find(numbers.begin(), numbers.end(), culprit); at != numbers.end()) {
        outcomes[culprit][column] = std::move(*result.failure);
        batches.emplace_back(at + 1, numbers.end());
        batches.emplace_back(numbers.begin(), at);
      } else {
        // Parsing or compiling failed, on we know not which.
        for (const std::size_t number : numbers) {
          outcomes[number][column] = std::move(run({lineup[column]}, trials.subspan(number, 1))[0][0]);
        }
        worker_has_trials_ = false;
      }
    }
  }
  return outcomes;
}

}  // namespace burdiff
