// Measuring one engine on a list of workloads, within a budget of time.
#pragma once

#include "fuzz/speed/regression.h"
#include "fuzz/speed/sampling.h"

namespace burdiff::speed {

/// One of the project's own engines, beside which others are shown.
class Peer {
 public:
  Peer(Contender contender, std::unique_ptr<Meter> meter)
      : contender_(std::move(contender)), meter_(std::move(meter)) {}

  [[nodiscard]] const std::string& name() const { return contender_.name; }
  [[nodiscard]] std::string label() const { return contender_.label(); }
  /// It is measured once, however many engines are set beside it.
  const Curve& curve_of(const Workload& workload);

 private:
  Contender contender_;
  std::unique_ptr<Meter> meter_;
  std::map<std::string, Curve> curves_;
};

struct Measurement {
  std::string language;
  std::string engine;
  Meter& meter;
  std::span<Peer> peers;
  /// Runs a fixed program on the reference, and returns its seconds.
  std::function<double()> yardstick;
  /// If set, it returns the instructions of one run.
  std::function<std::uint64_t(const Step& step)> count_instructions;
  const Tracking& tracking;
  Sampler& sampler;
  /// About what all the workloads may take together.
  double seconds = 60;
  /// If 0, as many as fit.
  int repetitions = 0;
  /// It is told what is being done, and what share of all is done.
  std::function<void(const std::string& doing, double share)> on_progress;
};

/// A result for each workload, judged by the history. One that seems worse than its standard is measured
/// again from the start, and is a regression only if that shows it too.
std::vector<Result> measure(const Measurement& measurement, std::span<const Workload> workloads);

}  // namespace burdiff::speed
