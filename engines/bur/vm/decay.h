// Trips that divide one value again and again. Each quotient is rounded, so none can be skipped, but the
// value can stay in a machine register.
#pragma once

#include <cstdint>
#include <span>

#include "engines/bur/vm/order.h"

namespace burdiff::bur::vm {

struct DecayTest {
  Orders goes_on = kAnyOrder;  ///< Of the value and the bound.
  bool before_dividing = false;
};

/// Divides `value` by each divisor once a trip, and returns how many trips it made, at most `most`. It stops
/// before a trip that would fail the test or may reach zero, where a reversed division flips a coin.
std::uint64_t decay(double& value, std::span<const double> divisors, DecayTest test, double bound,
                    std::uint64_t most, bool guesses);

/// Whether `decay` may be asked to guess, with one divisor.
bool can_guess_quotients();

}  // namespace burdiff::bur::vm
