// How the cost of one workload on one engine grows with its size.
#pragma once

#include <vector>

#include "fuzz/speed/meter.h"

namespace burdiff::speed {

/// From better to worse, but for `unknown`.
enum class Growth : std::uint8_t { unknown, constant, linear, worse };

struct Point {
  std::uint64_t size = 0;
  double seconds = 0;
  std::uint64_t peak_bytes = 0;
};

struct Curve {
  /// The runs that were right, the smallest first. There are none if any run was wrong.
  std::vector<Point> points;
  /// Unless it is `right`, the next two say at which size the sweep ended, and what happened there.
  Ending ending = Ending::right;
  std::uint64_t ending_size = 0;
  std::string words;
  Growth time = Growth::unknown;
  Growth memory = Growth::unknown;
  /// The least that compiling one of its programs took.
  double build_seconds = 0;

  /// The time at any size: measured, or else that of the nearest point in proportion. There must be a point.
  [[nodiscard]] double seconds_at(std::uint64_t size) const;
  /// What the last step added to the memory, for each level.
  [[nodiscard]] double bytes_a_level() const;
  /// It notes that the run of this size was not right.
  void end_at(std::uint64_t size, const Reading& reading);
};

struct SweepLimits {
  /// No size is tried that is expected to take longer.
  double seconds = 0;
  /// Sizes up to this one are tried even if they take several times as long. A standard reached it.
  std::uint64_t reach = 0;
  /// Each run gets its full time limit. If not, one that takes far longer than expected is stopped.
  bool is_patient = false;
  /// Whether to look for the depth at which it overflows, between two sizes.
  bool bisects = false;
};

/// Runs the workload at sizes that grow tenfold, and classes the result.
Curve sweep(Meter& meter, const Workload& workload, const SweepLimits& limits);

std::string_view name_of(Growth growth);
std::string_view name_of(Ending ending);

}  // namespace burdiff::speed
