#include "fuzz/speed/regression.h"

#include <fmt/format.h>

#include <numeric>

namespace burdiff::speed {
namespace {

/// The samples, for one level, and as multiples of their yardsticks if `as_ratios`. Where the time does not
/// grow, it is that of the run.
std::vector<double> costs_of(const Result& result, bool per_level, bool as_ratios) {
  std::vector<double> costs = result.seconds;
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (per_level) costs[i] /= static_cast<double>(result.size);
    if (as_ratios) costs[i] /= result.yardstick_seconds[i];
    costs[i] = std::max(costs[i], 1e-30);
  }
  return costs;
}

void compare_classes(const Result& now, const Result& before, std::vector<std::string>& regressions) {
  const Curve& curve = now.curve;
  const Point& top = before.curve.points.back();
  const double reached =
      static_cast<double>(top.size) / (before.curve.ending == Ending::right ? 1 : kDepthVariation);
  if (curve.ending != Ending::right && curve.ending != Ending::wrong &&
      static_cast<double>(curve.ending_size) <= reached) {
    regressions.push_back(top.size == 1 ? fmt::format("it no longer finishes: {}", curve.words)
                                        : fmt::format("{} at {} levels, where the standard reached {}",
                                                      name_of(curve.ending), curve.ending_size, top.size));
    return;
  }
  if (curve.points.empty()) return;
  if (before.curve.time != Growth::unknown && curve.time > before.curve.time &&
      curve.seconds_at(top.size) > kPlainSlowdown * (top.seconds + now.start.time_noise()))
    regressions.push_back(
        fmt::format("its time is {}, and was {}", name_of(curve.time), name_of(before.curve.time)));
  if (before.curve.memory == Growth::constant && curve.memory == Growth::linear &&
      curve.bytes_a_level() * static_cast<double>(top.size) > kPlainMemoryGrowth)
    regressions.emplace_back("its memory is linear, and was constant");
}

/// A busy machine slows an engine and the yardstick by different amounts, and a standard may have been taken
/// on a busy one. So the slowdown is the least that any view shows: the ratios to the yardstick, and the
/// times themselves, each by its median and by its best sample.
std::optional<double> compare_times(const Result& now, const Result& before, double tolerance,
                                    std::vector<std::string>& regressions) {
  if (now.seconds.empty() || before.seconds.empty()) return std::nullopt;
  const bool per_level = now.curve.time != Growth::constant && before.curve.time != Growth::constant;
  if (!per_level && now.size != before.size) return std::nullopt;
  // The yardsticks of version 1 were others.
  const bool has_ratios = !before.fingerprint.empty();
  const std::vector<double> ratios = costs_of(now, per_level, has_ratios);
  const std::vector<double> old_ratios = costs_of(before, per_level, has_ratios);
  const std::vector<double> times = costs_of(now, per_level, false);
  const std::vector<double> old_times = costs_of(before, per_level, false);
  const double shown = median(ratios) / median(old_ratios);
  const double least = std::min(
      {shown, median(times) / median(old_times), std::ranges::min(times) / std::ranges::min(old_times)});
  const double lost_seconds = now.typical_seconds() * (1 - 1 / least);
  if (least > 1 + tolerance && lost_seconds > now.start.time_noise() / 2 &&
      chance_of_being_so_slow(ratios, old_ratios) < kSignificance)
    regressions.push_back(fmt::format("it takes {:.3g} times as long", shown));
  return now.typical_seconds() > now.start.time_noise() ? std::optional(shown) : std::nullopt;
}

void compare_instructions(const Result& now, const Result& before, std::vector<std::string>& regressions) {
  if (now.instructions == 0 || before.instructions == 0 || now.instructions_size != before.instructions_size)
    return;
  const double more = static_cast<double>(now.instructions) / static_cast<double>(before.instructions) - 1;
  if (more > kInstructionTolerance)
    regressions.push_back(fmt::format("it runs {:.1f}% more instructions", 100 * more));
}

}  // namespace

double median(std::vector<double> values) {
  if (values.empty()) return 0;
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

double Result::typical_seconds() const { return median(seconds); }

double chance_of_being_so_slow(std::span<const double> now, std::span<const double> before) {
  // A tie counts against a regression.
  std::size_t wins = 0;
  for (const double a : now) wins += std::ranges::count_if(before, [&](double b) { return a <= b; });
  // orderings[u] counts the orderings with u wins. They are the coefficients of a Gaussian binomial.
  std::vector<double> orderings(now.size() * before.size() + 1);
  orderings[0] = 1;
  for (std::size_t i = 1; i <= now.size(); ++i) {
    for (std::size_t u = orderings.size(); u-- > before.size() + i;)
      orderings[u] -= orderings[u - before.size() - i];
    for (std::size_t u = i; u < orderings.size(); ++u) orderings[u] += orderings[u - i];
  }
  const auto end = orderings.begin() + static_cast<std::ptrdiff_t>(wins) + 1;
  return std::accumulate(orderings.begin(), end, 0.0) /
         std::accumulate(orderings.begin(), orderings.end(), 0.0);
}

std::vector<Standard> Tracking::standards_of(const Result& result) const {
  std::vector<Standard> sound;
  for (const Record& record : history) {
    if (!record.disabled_passes.empty() || !record.commit.starts_with(against)) continue;
    for (const Result& each : record.results) {
      const bool is_same_program =
          each.fingerprint == result.fingerprint || (each.fingerprint.empty() && !against.empty());
      if (is_same_program && each.regressions.empty() && each.curve.ending != Ending::wrong &&
          each.name() == result.name()) {
        if (record.accepted && against.empty()) sound.clear();
        sound.push_back({&record, &each, record.machine == machine});
      }
    }
  }
  if (std::ranges::any_of(sound, &Standard::is_same_machine))
    std::erase_if(sound, [](const Standard& each) { return !each.is_same_machine; });
  if (sound.size() < 2) return sound;
  return against.empty() ? std::vector{sound.back(), sound.front()} : std::vector{sound.back()};
}

void Tracking::judge(Result& result) const {
  result.regressions.clear();
  result.slowdown.reset();
  for (const Standard& standard : standards_of(result)) {
    if (standard.result->curve.points.empty() || !result.regressions.empty()) continue;
    compare_classes(result, *standard.result, result.regressions);
    if (!standard.is_same_machine) continue;
    result.slowdown = compare_times(result, *standard.result, tolerance, result.regressions);
    compare_instructions(result, *standard.result, result.regressions);
  }
}

}  // namespace burdiff::speed
