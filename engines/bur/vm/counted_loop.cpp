#include "engines/bur/vm/counted_loop.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace burdiff::bur::vm {
namespace {

// Trips are counted in signed numbers, since they are multiplied by strides.
using Trips = std::int64_t;

/// Keeps every product of trips, strides and calls far from overflow.
constexpr Trips kLongestSkip = Trips{1} << 32;
/// On credit no calls are counted, and a counter that moves cannot go further.
constexpr Trips kLongestOnCredit = Trips{1} << 54;
/// Keeps a loop that fills the stack from running far past the end of its fuel.
constexpr Trips kLongestDeposit = 1 << 16;
constexpr Trips kTripsLeftForMisses = 10;

/// For how many trips every addition to a counter is exact. Sums are multiples of the start's lowest bit,
/// so they are exact below 2^53 times that bit.
Trips exact_trips(const CountedLoop::Counter& counter, double start) {
  if (!(std::fabs(start) < 0x1p53)) return 0;
  const auto bits = std::bit_cast<std::uint64_t>(start);
  const int exponent = static_cast<int>(bits >> 52 & 0x7FF) - 1023;
  const int width =
      start == 0 ? 53 : std::min(53, exponent + 1 + std::countr_zero(bits | std::uint64_t{1} << 52));
  if (width < 0) return 0;
  const Trips largest = (Trips{1} << width) - 1;
  const auto whole = static_cast<Trips>(start);
  const Trips above = largest - (whole + counter.highest);
  const Trips below = largest + (whole + counter.lowest);
  if (above < 0 || below < 0) return 0;
  if (counter.stride == 0) return kLongestOnCredit;
  const Trips room = counter.stride > 0 ? above : below;
  const int pace = std::abs(counter.stride);
  return (pace > 1 ? room / pace : room) + 1;
}

/// A loop, with the values that its counters have now.
class Forecast {
 public:
  // The starts are not cleared first, because short loops come here very often.
  Forecast(const CountedLoop& loop, double* cells, Stack<double>& stack)
      : loop_(loop), cells_(cells), stack_(stack) {}

  /// How many trips may be skipped, up to `most`.
  Trips skippable(Trips most) {
    if (stack_.size() < loop_.carried + loop_.dropped) return 0;
    Trips on_path = most + 1;
    if (loop_.dropped > 0) {
      on_path = std::min(on_path, static_cast<Trips>((stack_.size() - loop_.carried) / loop_.dropped));
    }
    double* start = starts_.data();
    for (const CountedLoop::Counter& counter : loop_.counters) {
      *start = home(counter);
      if (counter.lowest != counter.highest) on_path = std::min(on_path, exact_trips(counter, *start));
      ++start;
    }
    for (const CountedLoop::Condition& condition : loop_.path) on_path = holds_for(condition, on_path);
    const Trips trips = on_path - 1;
    return loop_.again ? holds_for(*loop_.again, trips) : trips;
  }

  Trips divide(const CountedLoop::Decay& plan, Trips most) {
    std::array<double, CountedLoop::kMostDivisors> divisors{};
    for (std::size_t i = 0; i < plan.divisors.size(); ++i) divisors[i] = starts_[plan.divisors[i]];
    return static_cast<Trips>(decay(starts_[plan.counter], {divisors.data(), plan.divisors.size()}, plan.test,
                                    sum(plan.bound, 0), most, plan.guesses));
  }

  /// False if memory is spent.
  bool advance(Trips trips) {
    if ((loop_.dropped > 0 || !loop_.deposits.empty()) && !reshape_stack(trips)) return false;
    const double* start = starts_.data();
    for (const CountedLoop::Counter& counter : loop_.counters) {
      home(counter) = counter.rewritten ? *start + static_cast<double>(trips * counter.stride) : *start;
      ++start;
    }
    return true;
  }

 private:
  double& home(const CountedLoop::Counter& counter) {
    return counter.on_stack ? stack_.below_top(counter.place) : cells_[counter.place];
  }

  [[nodiscard]] int stride(const CountedLoop::Reading& reading) const {
    return loop_.counters[reading.counter].stride;
  }

  [[nodiscard]] double sum(const CountedLoop::Reading& reading, Trips trip) const {
    return starts_[reading.counter] + static_cast<double>(reading.offset + trip * stride(reading));
  }

  /// For how many trips in a row the condition holds, up to `most`. It may say too few.
  [[nodiscard]] Trips holds_for(const CountedLoop::Condition& condition, Trips most) const {
    if (most <= 0) return 0;
    const double a = sum(condition.a, 0);
    const double b = sum(condition.b, 0);
    const Orders first = order_of(a, b);
    if ((first & condition.orders) == 0) return 0;
    const int drift = stride(condition.a) - stride(condition.b);
    const Orders last = drift > 0 ? kGreater : kLess;
    if (drift == 0 || first == kUnordered || first == last) return most;
    if (first == kEqual) return (last & condition.orders) != 0 ? most : 1;

    // The gap is rounded, so the estimate is checked against the exact values.
    const double estimate = std::fabs(a - b) / std::abs(drift) + 1;
    Trips trips = estimate < static_cast<double>(most) ? static_cast<Trips>(estimate) : most;
    const Orders fine = first | (condition.orders & kEqual);
    while ((order_of(sum(condition.a, trips - 1), sum(condition.b, trips - 1)) & fine) == 0) --trips;
    return trips;
  }

  bool reshape_stack(Trips trips) {
    if (!stack_.reserve(trips * loop_.deposits.size())) return false;
    stack_.resize(stack_.size() - loop_.carried - trips * loop_.dropped);
    for (Trips trip = 0; trip < trips && !loop_.deposits.empty(); ++trip) {
      for (const CountedLoop::Reading& deposit : loop_.deposits) {
        const bool added = deposit.added || (trip > 0 && loop_.counters[deposit.counter].rewritten);
        stack_.resize(stack_.size() + 1);
        stack_.top() = added ? sum(deposit, trip) : starts_[deposit.counter];
      }
    }
    stack_.resize(stack_.size() + loop_.carried);
    return true;
  }

  const CountedLoop& loop_;
  double* cells_;
  Stack<double>& stack_;
  std::array<double, CountedLoop::kMostCounters> starts_;
};

/// Shortens the skip until each retry misses in the trips after it. Returns the calls that misses cost.
std::uint64_t play_leaving_misses(Rhythm& rhythm, Coins& coins, Trips& trips) {
  for (trips -= kTripsLeftForMisses; trips > 0; trips /= 2) {
    Coins after = coins;
    const std::uint64_t calls = rhythm.play(after, trips);
    if (!rhythm.every_beat_misses(after, kTripsLeftForMisses)) continue;
    coins = after;
    return calls;
  }
  return 0;
}

}  // namespace

Skipped skip_trips(CountedLoop& loop, std::uint64_t most, std::uint64_t fuel, double* cells,
                   Stack<double>& stack, Coins& coins, Credit& credit) {
  // The ordinary code finds out that it must default.
  if (loop.needs_coins && credit.owes()) return {};
  most = std::min<std::uint64_t>(most, !loop.deposits.empty() ? kLongestDeposit
                                       : credit.owes()        ? kLongestOnCredit
                                                              : kLongestSkip);
  if (!credit.owes() && most * loop.calls > fuel) most = fuel / loop.calls;
  Forecast forecast(loop, cells, stack);
  Trips trips = forecast.skippable(static_cast<Trips>(most));
  if (trips > 0 && loop.decay) trips = forecast.divide(*loop.decay, trips);
  if (trips <= 0) return {};
  if (!loop.needs_coins && (credit.owes() || (loop.rhythm.beats() > 0 && credit.covers(trips))))
    return {static_cast<std::uint64_t>(trips), 0, !forecast.advance(trips)};
  const std::uint64_t for_misses =
      loop.remembers_misses ? play_leaving_misses(loop.rhythm, coins, trips) : loop.rhythm.play(coins, trips);
  if (trips <= 0) return {};
  const auto skipped = static_cast<std::uint64_t>(trips);
  return {skipped, skipped * loop.calls + for_misses, !forecast.advance(trips)};
}

}  // namespace burdiff::bur::vm
