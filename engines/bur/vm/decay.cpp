#include "engines/bur/vm/decay.h"

#include <cmath>

namespace burdiff::bur::vm {
namespace {

bool trip_goes_on(double before, double after, DecayTest test, double bound) {
  // A NaN may hide a zero that came before it.
  return std::fabs(after) > 0 && (order_of(test.before_dividing ? before : after, bound) & test.goes_on) != 0;
}

#ifdef __x86_64__
/// Multiplying by a reciprocal of twice the precision nearly always gives the quotient, and gives it sooner.
/// The true division checks each guess, but the next trip need not wait for it. Stops at a wrong guess.
[[gnu::target("fma")]] std::uint64_t decay_by_guessing(double& value, double divisor, DecayTest test,
                                                       double bound, std::uint64_t most) {
  const double high = 1 / divisor;
  const double low = __builtin_fma(-high, divisor, 1) / divisor;
  double now = value;
  std::uint64_t trips = 0;
  for (; trips < most; ++trips) {
    const double guess = __builtin_fma(now, high, now * low);
    if (guess != now / divisor || !trip_goes_on(now, guess, test, bound)) break;
    now = guess;
  }
  value = now;
  return trips;
}
#endif

}  // namespace

bool can_guess_quotients() {
#ifdef __x86_64__
  return __builtin_cpu_supports("fma");
#else
  return false;
#endif
}

std::uint64_t decay(double& value, std::span<const double> divisors, DecayTest test, double bound,
                    std::uint64_t most, [[maybe_unused]] bool guesses) {
  std::uint64_t trips = 0;
#ifdef __x86_64__
  if (guesses) trips = decay_by_guessing(value, divisors[0], test, bound, most);
#endif
  double now = value;
  for (; trips < most; ++trips) {
    double next = now;
    for (const double divisor : divisors) next /= divisor;
    if (!trip_goes_on(now, next, test, bound)) break;
    now = next;
  }
  value = now;
  return trips;
}

}  // namespace burdiff::bur::vm
