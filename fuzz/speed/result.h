// What one run of `burdiff bench` found. A history is a list of such records.
#pragma once

#include <map>
#include <optional>

#include "fuzz/speed/curve.h"

namespace burdiff::speed {

/// One workload on one engine.
struct Result {
  std::string language;
  std::string workload;
  /// With its level, but without its compiler or the passes that are off, so that their effect can be
  /// measured.
  std::string engine;
  /// Workload::fingerprint. A record of version 1 has none.
  std::string fingerprint;
  std::string summary;
  Start start;
  Curve curve;

  /// The size that was sampled. Each sample was taken just before one of the yardstick.
  std::uint64_t size = 1;
  std::vector<double> seconds;
  std::vector<double> yardstick_seconds;
  /// 0 if they were not counted.
  std::uint64_t instructions = 0;
  std::uint64_t instructions_size = 0;
  /// How many times as long as each of the project's own engines it takes, at the size that was sampled.
  std::map<std::string, double> ratios;

  /// Each way in which it is worse than its standard, in words.
  std::vector<std::string> regressions;
  /// How many times as long as the standard it takes, if the two can be compared.
  std::optional<double> slowdown;

  /// run/LANGUAGE/WORKLOAD/ENGINE
  [[nodiscard]] std::string name() const { return "run/" + language + "/" + workload + "/" + engine; }
  /// The median of the samples.
  [[nodiscard]] double typical_seconds() const;
};

struct Record {
  std::string commit;
  bool uncommitted_changes = false;
  std::string date;
  /// Times are compared only between records of one kind of machine.
  std::string machine;
  std::vector<std::string> disabled_passes;
  bool accepted = false;
  std::vector<Result> results;
};

double median(std::vector<double> values);

}  // namespace burdiff::speed
