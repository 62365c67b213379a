#include "fuzz/speed/measurement.h"

#include <numeric>

namespace burdiff::speed {
namespace {

/// The shares of the budget, and of the progress shown. The rest is for the peers and for measuring suspects
/// again.
constexpr double kSweepShare = 0.45;
constexpr double kSamplingShare = 0.4;
constexpr double kUnhurried = 1e9;

/// That of the standard if it is still practical, so that like is compared with like.
std::uint64_t size_to_sample(const Curve& curve, const Start& start, std::uint64_t standard) {
  const double enough = std::max(kSampleSeconds, start.run_seconds);
  const Point& top = curve.points.back();
  // Where a level costs much more than at the largest size, the time is that of a compiler warming up.
  const auto is_warm = [&](const Point& point) {
    constexpr double kSlack = 1.7;
    return point.seconds * static_cast<double>(top.size) <=
           kSlack * top.seconds * static_cast<double>(point.size);
  };
  const auto same = std::ranges::find(curve.points, standard, &Point::size);
  if (same != curve.points.end() && same->seconds < 80 * enough && same->seconds > enough / 10)
    return standard;
  const auto first = std::ranges::find_if(
      curve.points, [&](const Point& point) { return point.seconds >= enough && is_warm(point); });
  return first == curve.points.end() || curve.time == Growth::constant ? top.size : first->size;
}

class Session {
 public:
  Session(const Measurement& measurement, std::span<const Workload> workloads)
      : setting_(measurement), meter_(measurement.meter), workloads_(workloads), results_(workloads.size()) {}

  std::vector<Result> run() && {
    std::vector<std::size_t> all(workloads_.size());
    std::iota(all.begin(), all.end(), 0);
    for (const std::size_t i : all) {
      report("sweeping " + workloads_[i].name,
             kSweepShare * static_cast<double>(i) / static_cast<double>(all.size()));
      sweep_one(i, false);
    }
    const int repetitions = setting_.repetitions > 0 ? setting_.repetitions : repetitions_that_fit();
    sample(all, repetitions, "sampling", kSweepShare);
    std::vector<std::size_t> suspects;
    for (const std::size_t i : all) {
      count_instructions(i);
      setting_.tracking.judge(results_[i]);
      if (!results_[i].regressions.empty()) suspects.push_back(i);
    }
    for (const std::size_t i : suspects) {
      report("sweeping " + workloads_[i].name + " again", kSweepShare + kSamplingShare);
      sweep_one(i, true);
    }
    // A few suspects may be chance, and get more samples. Many are not.
    sample(suspects, suspects.size() > 4 ? repetitions : std::max(repetitions, 2 * kFewestRepetitions),
           "sampling the suspects again", kSweepShare + kSamplingShare);
    for (const std::size_t i : suspects) setting_.tracking.judge(results_[i]);
    for (const std::size_t i : all) set_beside_peers(i);
    return std::move(results_);
  }

 private:
  void report(const std::string& doing, double share) const {
    if (setting_.on_progress) setting_.on_progress(doing, std::min(share, 0.99));
  }

  void sweep_one(std::size_t i, bool is_patient) {
    const Workload& workload = workloads_[i];
    Result& result = results_[i];
    result.language = setting_.language;
    result.workload = workload.name;
    result.engine = setting_.engine;
    result.fingerprint = workload.fingerprint();
    result.summary = workload.summary;
    result.start = meter_.start();
    std::uint64_t reach = 0;
    std::uint64_t sampled = 0;
    for (const Standard& standard : setting_.tracking.standards_of(result)) {
      if (standard.result->curve.points.empty()) continue;
      reach = std::max(reach, standard.result->curve.points.back().size);
      if (sampled == 0) sampled = standard.result->size;
    }
    // The last size takes a tenth of this at least, and a third of it as a rule.
    const double seconds =
        std::min(kSweepShare * setting_.seconds / static_cast<double>(workloads_.size()), 2.0);
    meter_.refresh();
    result.curve = sweep(meter_, workload, {seconds, reach, is_patient, true});
    if (!result.curve.points.empty()) result.size = size_to_sample(result.curve, result.start, sampled);
  }

  [[nodiscard]] int repetitions_that_fit() const {
    const Start& start = meter_.start();
    double round = 0;
    for (const Result& result : results_) {
      if (!result.curve.points.empty())
        round += start.seconds + kSampleSeconds + result.curve.seconds_at(result.size);
    }
    return static_cast<int>(
        std::clamp<double>(kSamplingShare * setting_.seconds / round, kFewestRepetitions, kMostRepetitions));
  }

  std::optional<double> take_sample(std::size_t i) {
    Result& result = results_[i];
    if (result.curve.points.empty() || result.size > result.curve.points.back().size) return std::nullopt;
    const Step step = workloads_[i].at(result.size);
    // Each sample has a server of its own, since two processes may compile the engine differently. A smaller
    // size warms it.
    if (meter_.refresh())
      meter_.read(workloads_[i].at(std::max(result.size / 10, workloads_[i].smallest)), kUnhurried);
    // A run that is very short is mostly noise, so the best of a few counts.
    const int runs =
        result.curve.seconds_at(result.size) + result.start.run_seconds < kSampleSeconds / 4 ? 3 : 1;
    double seconds = kUnhurried;
    for (int run = 0; run < runs; ++run) {
      const Reading reading = meter_.read(step, kUnhurried);
      if (reading.ending != Ending::right) {
        result.curve.end_at(result.size, reading);
        result.seconds.clear();
        result.yardstick_seconds.clear();
        return std::nullopt;
      }
      seconds = std::min(seconds, reading.usage.seconds);
    }
    result.seconds.push_back(seconds);
    result.yardstick_seconds.push_back(setting_.yardstick());
    return seconds / static_cast<double>(result.size);
  }

  void sample(const std::vector<std::size_t>& chosen, int repetitions, const std::string& doing,
              double share_done) {
    std::vector<Sampler::Task> tasks;
    double taken = 0;
    for (const std::size_t i : chosen) {
      results_[i].seconds.clear();
      results_[i].yardstick_seconds.clear();
      if (results_[i].curve.points.empty()) continue;
      tasks.push_back({results_[i].name(), [&, i] {
                         report(doing, share_done + kSamplingShare * taken++ / repetitions /
                                                        static_cast<double>(results_.size()));
                         return take_sample(i);
                       }});
    }
    setting_.sampler.run(tasks, repetitions);
  }

  /// Counting makes a run some fifty times as long, so a shape is counted at a smaller size, and a long
  /// program not at all.
  void count_instructions(std::size_t i) {
    constexpr double kLongestCounted = 0.5;
    Result& result = results_[i];
    if (!setting_.count_instructions || result.seconds.empty()) return;
    const bool shrinks = result.curve.time != Growth::constant && result.size >= 10 * workloads_[i].smallest;
    const std::uint64_t size = shrinks ? result.size / 10 : result.size;
    if (result.curve.seconds_at(size) > kLongestCounted) return;
    report("counting the instructions of " + result.workload, kSweepShare + kSamplingShare);
    result.instructions = setting_.count_instructions(workloads_[i].at(size));
    result.instructions_size = size;
  }

  void set_beside_peers(std::size_t i) {
    Result& result = results_[i];
    if (result.seconds.empty()) return;
    report("running " + result.workload + " on burdiff's own engines", 1);
    for (Peer& peer : setting_.peers) {
      if (peer.label() == result.engine) continue;
      const Curve& curve = peer.curve_of(workloads_[i]);
      if (!curve.points.empty())
        result.ratios[peer.name()] = result.typical_seconds() / std::max(curve.seconds_at(result.size), 1e-7);
    }
  }

  const Measurement& setting_;
  Meter& meter_;
  std::span<const Workload> workloads_;
  std::vector<Result> results_;
};

}  // namespace

const Curve& Peer::curve_of(const Workload& workload) {
  // The reference may need years for a user's program.
  constexpr double kLongestProgram = 1.5;
  if (const auto known = curves_.find(workload.name); known != curves_.end()) return known->second;
  Workload limited = workload;
  limited.at = [&](std::uint64_t size) {
    Step step = workload.at(size);
    step.trial.request.limits.seconds = std::min(step.trial.request.limits.seconds, kLongestProgram);
    return step;
  };
  return curves_[workload.name] = sweep(*meter_, limited, {.seconds = 5 * kSampleSeconds});
}

std::vector<Result> measure(const Measurement& measurement, std::span<const Workload> workloads) {
  return Session(measurement, workloads).run();
}

}  // namespace burdiff::speed
