// Skips many trips of a loop at once. A trip is the code before a self-call, or the code after it.
//
// Only counters are brought up to date. At least one trip that takes the same path is always left to the
// ordinary code, and that trip overwrites every other variable that the skipped ones would have set.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "engines/bur/vm/credit.h"
#include "engines/bur/vm/decay.h"
#include "engines/bur/vm/opcodes.h"
#include "engines/bur/vm/rhythm.h"
#include "engines/bur/vm/stack.h"

namespace burdiff::bur::vm {

/// A skip that keeps failing is tried less often, so that it does not slow the ordinary code down.
class Patience {
 public:
  bool wants_a_try() {
    if (rest_ == 0) return true;
    --rest_;
    return false;
  }

  void note(bool skipped) {
    failures_ = skipped ? 0 : std::min(failures_ + 1, kMostFailures);
    rest_ = failures_ / 4;
  }

 private:
  static constexpr unsigned kMostFailures = 128;

  unsigned failures_ = 0;
  unsigned rest_ = 0;
};

struct CountedLoop {
  static constexpr std::size_t kMostCounters = 24;
  static constexpr std::size_t kMostDivisors = 8;

  /// A value that a trip reads and leaves `stride` greater. Bounds and constants have a stride of 0.
  struct Counter {
    bool on_stack = false;
    Operand place = 0;  ///< A cell, or how far below the top.
    int stride = 0;
    bool rewritten = false;  ///< It has been through an addition, so it is no longer -0.
    /// The offsets that additions reach within a trip. They are equal if there are none.
    int lowest = 0;
    int highest = 0;
  };
  /// A counter as a trip finds it, plus an offset.
  struct Reading {
    std::size_t counter = 0;
    int offset = 0;
    bool added = false;
  };
  struct Condition {
    Reading a;
    Reading b;
    Orders orders = kAnyOrder;
  };
  struct Decay {
    std::size_t counter = 0;
    std::vector<std::size_t> divisors;
    DecayTest test;
    Reading bound;
    bool guesses = false;
  };

  std::vector<Counter> counters;
  std::vector<Condition> path;     ///< What keeps a trip on the path that was analysed.
  std::optional<Condition> again;  ///< What makes it call itself.
  std::optional<Decay> decay;
  std::size_t carried = 0;        ///< Values on top of the stack, which are all counters.
  std::size_t dropped = 0;        ///< Values that a trip takes from under those,
  std::vector<Reading> deposits;  ///< or that it puts there.
  std::uint32_t calls = 0;        ///< A trip, with no wrong coin.
  Rhythm rhythm;
  /// Some variable is set only after a wrong coin, so the trips that are left must have wrong coins.
  bool remembers_misses = false;
  bool needs_coins = false;  ///< It cannot run on credit.
  bool branches = false;     ///< Trips can take other paths too.
  Patience patience;
};

struct Skipped {
  std::uint64_t trips = 0;
  std::uint64_t calls = 0;  ///< May exceed the fuel, in which case the run ends among these trips.
  bool out_of_memory = false;
};

/// Skips as many trips as is exact, up to `most`.
Skipped skip_trips(CountedLoop& loop, std::uint64_t most, std::uint64_t fuel, double* cells,
                   Stack<double>& stack, Coins& coins, Credit& credit);

}  // namespace burdiff::bur::vm
