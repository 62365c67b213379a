#include "engines/bur/vm/leap.h"

#include <cmath>

namespace burdiff::bur::vm {
namespace {

constexpr int kHighestDegree = 8;

/// A polynomial in the number of the trip, as its value at trip 0, its difference there, that difference's
/// difference...
using Differences = std::vector<Wide>;

/// Newton's formula. Nothing if it is too large.
std::optional<Wide> value_at(std::span<const Wide> differences, Wide trip) {
  while (!differences.empty() && differences.back() == 0)
    differences = differences.first(differences.size() - 1);
  Wide sum = 0;
  Wide choices = 1;
  for (std::size_t k = 0; k < differences.size(); ++k) {
    const std::optional<Wide> scaled = k == 0 ? 1 : product_of(choices, trip - k + 1);
    const std::optional<Wide> term =
        scaled ? product_of(choices = *scaled / std::max<Wide>(k, 1), differences[k]) : std::nullopt;
    if (!term) return std::nullopt;
    sum += *term;
  }
  return sum;
}

/// For how many trips in a row it stands to 0 in one of these orders, up to `most`. It may say too few.
Wide trips_in_order(std::span<const Wide> differences, Orders orders, Wide most) {
  if (most <= 0 || (order_to_zero(differences[0]) & orders) == 0) return 0;
  const auto trend = std::find_if(differences.begin() + 1, differences.end(),
                                  [](Wide difference) { return difference != 0; });
  if (trend == differences.end()) return most;
  // As long as it keeps rising, or falling, it leaves the orders at most once.
  Wide fewest_bad = trips_in_order(differences.subspan(1), order_to_zero(*trend) | kEqual, most - 1) + 2;
  Wide good = 1;
  while (fewest_bad - good > 1) {
    const Wide trips = good + (fewest_bad - good) / 2;
    const std::optional<Wide> value = value_at(differences, trips - 1);
    (value && (order_to_zero(*value) & orders) != 0 ? good : fewest_bad) = trips;
  }
  return good;
}

/// A rehearsed trip, carried forward.
class Trajectory {
 public:
  Trajectory(Rehearsal& trip, const std::vector<Wide>& start)
      : degrees_(start.size(), kUnknown), states_{start} {
    rank(trip);
    for (int i = 0; i < kHighestDegree; ++i) {
      std::vector<Wide> next = states_.back();
      for (const Rehearsal::Counter& counter : trip.counters)
        next[counter.symbol] += counter.stride.at(states_.back());
      states_.push_back(std::move(next));
    }
  }

  [[nodiscard]] Differences of(const Polynomial& value) const {
    const int degree = degree_of(value);
    if (degree > kHighestDegree) throw NoClosedForm{};
    Differences table;
    for (int trip = 0; trip <= degree; ++trip) table.push_back(value.at(states_[trip]));
    for (int order = 1; order <= degree; ++order) {
      for (int i = degree; i >= order; --i) table[i] -= table[i - 1];
    }
    return table;
  }

 private:
  static constexpr int kUnknown = 1000;

  [[nodiscard]] int degree_of(const Polynomial& value) const {
    return value.degree([this](Symbol symbol) { return degrees_[symbol]; });
  }

  /// A stride that depends on its own counter, as when a value doubles, has no degree, and must stay as it
  /// is.
  void rank(Rehearsal& trip) {
    for (std::size_t left = trip.counters.size(); left > 0; --left) {
      const auto urgency = [&](const Rehearsal::Counter& counter) {
        if (degrees_[counter.symbol] != kUnknown) return 0;
        if (degree_of(counter.stride) < kUnknown) return 3;
        return counter.stride.degree([&](Symbol symbol) { return symbol == counter.symbol ? 1 : 0; }) > 0 ? 2
                                                                                                          : 1;
      };
      Rehearsal::Counter& next =
          *std::max_element(trip.counters.begin(), trip.counters.end(),
                            [&](const auto& a, const auto& b) { return urgency(a) < urgency(b); });
      if (degree_of(next.stride) >= kHighestDegree) trip.fix_stride(next);
      degrees_[next.symbol] = next.stride == 0 ? 0 : degree_of(next.stride) + 1;
    }
  }

  std::vector<int> degrees_;               ///< By symbol.
  std::vector<std::vector<Wide>> states_;  ///< At the start of each of the first trips.
};

std::uint64_t leap_over(const Lap& lap, std::uint64_t most, Rehearsal::Stage stage, double* cells,
                        Credit& credit) {
  Rehearsal trip(stage, nullptr);
  if (!trip.play(lap)) return 0;
  const Trajectory trajectory(trip, stage.values);
  if (trip.again) trip.conditions.insert(*trip.again);
  Wide on_path = Wide{most} + 1;
  for (const auto& [value, orders] : trip.conditions)
    on_path = trips_in_order(trajectory.of(value), orders, on_path);
  if (on_path <= 1) return 0;

  std::vector<double> ends;
  double steps = 0;
  for (const Rehearsal::Counter& counter : trip.counters) {
    const std::optional<Wide> end = value_at(trajectory.of(Polynomial::of(counter.symbol)), on_path - 1);
    if (!end) return 0;
    ends.push_back(static_cast<double>(*end));
    steps = std::max(steps, std::fabs(static_cast<double>(*end - stage.values[counter.symbol])));
  }
  if (!credit.covers(static_cast<std::uint64_t>(steps))) return 0;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const Rehearsal::Place place = trip.counters[i].place;
    (place.on_stack ? stage.stack.below_top(place.index) : cells[place.index]) = ends[i];
  }
  return static_cast<std::uint64_t>(on_path - 1);
}

}  // namespace

std::uint64_t Leap::make(std::uint64_t most, Survey& survey, double* cells, Stack<double>& stack,
                         Credit& credit) {
  constexpr std::uint64_t kLongestLeap = std::uint64_t{1} << 54;
  constexpr std::uint64_t kWorthwhile = 2000;
  constexpr std::uint32_t kLongestWait = 1 << 18;
  std::uint64_t trips = 0;
  try {
    trips = leap_over(lap, std::min(most, kLongestLeap), {survey, cells, stack}, cells, credit);
  } catch (const NoClosedForm&) {
    // The ordinary code goes on.
  }
  wait = trips >= kWorthwhile ? 2 : std::min(2 * wait, kLongestWait);
  waited = 0;
  return trips;
}

}  // namespace burdiff::bur::vm
