#include "fuzz/campaign/jobs.h"

#include <poll.h>

#include "fuzz/oracle/stopwatch.h"

namespace burdiff {

Jobs::Job::Job(const Subject& subject)
    : worker([&]() -> Worker::Service {
        return [screener = std::make_shared<Screener>(subject)](std::string_view request) {
          std::uint64_t done = 0;
          std::uint64_t count = 0;
          wire::unpack(request, done, count);
          const Stopwatch clock;
          const std::vector<Screened> results = screener->screen(done, count);
          return wire::pack(results, clock.seconds());
        };
      }) {}

Jobs::Jobs(const Subject& subject, std::size_t count, std::uint64_t done, std::uint64_t total)
    : handed_out_(done), taken_(done), total_(total) {
  while (jobs_.size() < count) jobs_.emplace_back(subject);
}

/// Each job has a task in hand and one waiting, so it never idles while we write to disk. Results that wait
/// for a slow task are bounded, so memory stays flat.
void Jobs::hand_out() {
  const std::size_t most_finished = 64 * jobs_.size();
  for (const std::size_t queued : {0, 1}) {
    for (Job& job : jobs_) {
      if (job.waiting_for.size() != queued || handed_out_ >= total_ || finished_.size() >= most_finished)
        continue;
      const std::uint64_t count = std::min(task_size_, total_ - handed_out_);
      job.worker.send(wire::pack(handed_out_, count));
      job.waiting_for.push_back(handed_out_);
      handed_out_ += count;
    }
  }
}

void Jobs::collect(Job& job) {
  constexpr double kTaskSeconds = 0.1;
  constexpr double kLargestTask = 1024;
  const std::optional<std::string> answer = job.worker.receive();
  if (!answer) throw Trouble("a job of the campaign died; running the same command again resumes it");
  std::vector<Screened>& results = finished_[job.waiting_for.front()];
  job.waiting_for.pop_front();
  double seconds = 0;
  wire::unpack(*answer, results, seconds);
  const auto size = static_cast<double>(results.size());
  task_size_ = static_cast<std::uint64_t>(
      std::clamp(size * kTaskSeconds / seconds, 1.0, std::min(4 * size, kLargestTask)));
}

std::vector<Screened> Jobs::take() {
  constexpr int kMomentMilliseconds = 50;
  hand_out();
  std::vector<pollfd> polled;
  for (const Job& job : jobs_) polled.push_back({job.worker.descriptor(), POLLIN, 0});
  poll(polled.data(), polled.size(), finished_.contains(taken_) ? 0 : kMomentMilliseconds);
  throw_if_interrupted();
  auto ready = polled.begin();
  for (Job& job : jobs_) {
    if ((ready++)->revents != 0) collect(job);
  }
  hand_out();
  auto next = finished_.extract(taken_);
  if (!next) return {};
  taken_ += next.mapped().size();
  return std::move(next.mapped());
}

}  // namespace burdiff
