#include "fuzz/speed/curve.h"

#include <array>
#include <cmath>

#include "fuzz/speed/thresholds.h"

namespace burdiff::speed {
namespace {

constexpr double kNoLimit = 1e9;

double ratio_of(std::uint64_t a, std::uint64_t b) { return static_cast<double>(a) / static_cast<double>(b); }

double growth_in_bytes(const Point& from, const Point& to) {
  return std::max(static_cast<double>(to.peak_bytes) - static_cast<double>(from.peak_bytes), 0.0);
}

/// A compiler's warm-up can make a small size slow, so a time counts as the size's own only once it is seen
/// to grow.
bool is_growing(const Curve& curve, const Start& start) {
  const std::vector<Point>& points = curve.points;
  return points.size() >= 2 && points.back().seconds > start.time_noise() &&
         points.back().seconds > 3 * points[points.size() - 2].seconds;
}

Growth time_class(const Curve& curve, const Workload& workload, const Start& start) {
  if (curve.points.size() < 2) return Growth::unknown;
  const Point& last = curve.points.back();
  const Point& before = curve.points[curve.points.size() - 2];
  if (!is_growing(curve, start)) return last.size == workload.largest ? Growth::constant : Growth::unknown;
  const bool is_steep = before.seconds > 2 * start.time_noise() &&
                        std::log(last.seconds / before.seconds) >
                            kLargestLinearExponent * std::log(ratio_of(last.size, before.size));
  return is_steep ? Growth::worse : Growth::linear;
}

Growth memory_class(const Curve& curve, const Start& start) {
  if (curve.ending == Ending::overflows) return Growth::linear;
  const std::size_t count = curve.points.size();
  if (count < 3) return Growth::unknown;
  const double growth = growth_in_bytes(curve.points[count - 2], curve.points[count - 1]);
  const auto noise = static_cast<double>(start.memory_noise);
  if (growth > noise)
    return growth > 3 * growth_in_bytes(curve.points[count - 3], curve.points[count - 2]) ? Growth::linear
                                                                                          : Growth::unknown;
  // An engine that is too slow for a large size could be hiding a word for each level.
  return sizeof(double) * static_cast<double>(curve.points.back().size) > noise ? Growth::constant
                                                                                : Growth::unknown;
}

/// The least size at which it overflows, to within a quarter.
std::uint64_t overflow_depth(Meter& meter, const Workload& workload, std::uint64_t good, std::uint64_t bad,
                             double seconds) {
  while (ratio_of(bad, good) > 1.25) {
    const double middle = std::sqrt(static_cast<double>(good) * static_cast<double>(bad));
    const double unit = std::pow(10, std::floor(std::log10(middle)) - 1);
    const auto size = static_cast<std::uint64_t>(std::round(middle / unit) * unit);
    const Ending ending = meter.read(workload.at(size), seconds).ending;
    if (ending != Ending::right && ending != Ending::overflows) break;
    (ending == Ending::right ? good : bad) = size;
  }
  return bad;
}

}  // namespace

double Curve::seconds_at(std::uint64_t size) const {
  const auto above = std::ranges::find_if(points, [&](const Point& point) { return point.size >= size; });
  const Point& nearest = above == points.end() ? points.back() : *above;
  return time == Growth::constant ? nearest.seconds : nearest.seconds * ratio_of(size, nearest.size);
}

double Curve::bytes_a_level() const {
  if (points.size() < 2) return 0;
  const Point& before = points[points.size() - 2];
  return growth_in_bytes(before, points.back()) / static_cast<double>(points.back().size - before.size);
}

void Curve::end_at(std::uint64_t size, const Reading& reading) {
  ending = reading.ending;
  ending_size = size;
  words = reading.words;
  std::erase_if(points, [&](const Point& point) { return ending == Ending::wrong || point.size >= size; });
  if (points.empty()) time = memory = Growth::unknown;
}

Curve sweep(Meter& meter, const Workload& workload, const SweepLimits& limits) {
  const Start& start = meter.start();
  Curve curve;
  double expected = 0;
  for (std::uint64_t size = workload.smallest;;) {
    const double time_limit =
        limits.is_patient || !workload.scales() ? kNoLimit : 2 + 20 * (expected + start.seconds);
    const Step step = workload.at(size);
    Reading reading = meter.read(step, time_limit);
    const double built = reading.usage.build_seconds;
    if (curve.points.empty() || (built > 0 && built < curve.build_seconds)) curve.build_seconds = built;
    // A short run is made twice, since the first may have met cold caches or woken a compiler.
    if (reading.ending == Ending::right && reading.usage.seconds + start.run_seconds < limits.seconds / 4) {
      const Usage first = reading.usage;
      reading = meter.read(step, time_limit);
      reading.usage = {std::min(first.seconds, reading.usage.seconds), first.peak_bytes};
    }
    if (reading.ending != Ending::right) {
      curve.end_at(size, reading);
      if (reading.ending == Ending::overflows && limits.bisects && !curve.points.empty())
        curve.ending_size = overflow_depth(meter, workload, curve.points.back().size, size, time_limit);
      break;
    }
    const double seconds = reading.usage.seconds;
    curve.points.push_back({size, seconds, reading.usage.peak_bytes});
    // Where each size must be compiled or started at some cost, sizes that cannot show anything yet are
    // passed over.
    const double fixed_cost = curve.build_seconds + start.run_seconds;
    const bool leaps = fixed_cost > 0.02 && seconds < start.time_noise() && size * 100 <= workload.largest &&
                       100 * seconds < limits.seconds;
    const std::uint64_t next = size * (leaps ? 100 : 10);
    expected = seconds * ratio_of(next, size);
    const double allowed = (next <= limits.reach ? 5 : 1) * std::max(limits.seconds, 10 * start.time_noise());
    if (next > workload.largest || expected > (is_growing(curve, start) ? allowed : 30 * allowed)) break;
    size = next;
  }
  if (workload.scales() && !curve.points.empty()) {
    curve.time = time_class(curve, workload, start);
    curve.memory = memory_class(curve, start);
  }
  return curve;
}

std::string_view name_of(Growth growth) {
  return std::array{"unknown", "constant", "linear", "worse"}[static_cast<std::size_t>(growth)];
}

std::string_view name_of(Ending ending) {
  return std::array{"right", "overflows", "stalls", "wrong", "unsupported"}[static_cast<std::size_t>(ending)];
}

}  // namespace burdiff::speed
