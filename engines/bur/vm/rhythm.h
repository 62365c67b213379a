// The retries that one trip of a counted loop makes, and how to take the coins of many trips at once.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engines/bur/vm/coin_scan.h"

namespace burdiff::bur::vm {

/// One retry loop, as far as coins and fuel go.
struct Beat {
  bool heads = true;  ///< The side that it waits for.
  std::uint32_t calls_per_miss = 1;

  bool operator==(const Beat&) const = default;
};

class Rhythm {
 public:
  Rhythm() = default;
  explicit Rhythm(std::vector<Beat> trip);

  /// Takes the coins of `trips` trips, and returns the calls that the wrong ones cost.
  std::uint64_t play(Coins& coins, std::uint64_t trips);

  /// Whether every retry of a trip would miss at least once in the next `trips` trips.
  [[nodiscard]] bool every_beat_misses(const Coins& coins, std::uint64_t trips) const;

  [[nodiscard]] std::size_t beats() const { return period_.size() * repeats_; }
  /// If not, it steps an automaton through the coins a byte at a time.
  [[nodiscard]] bool counts_bits() const { return mark_.has_value(); }

  Scanner scanner = Scanner::portable;

 private:
  /// Beats finished in the low byte, and calls above it. Those of a word's eight bytes can be added up.
  using Tally = std::uint32_t;

  Tally hear(std::size_t& beat, bool heads) const;
  void tabulate();
  Tally hear_word(std::size_t& beat, std::uint64_t word) const;
  std::uint64_t play_by_table(Coins& coins, std::uint64_t beats);

  std::vector<Beat> period_;
  std::uint64_t repeats_ = 0;  ///< Periods in a trip.
  std::optional<Mark> mark_;   ///< What ends a period, if that is simple.
  // By byte of coins, then by beat. They are filled when a loop first runs long.
  std::vector<Tally> tallies_;
  std::vector<std::uint16_t> successors_;
  /// For a period of up to 8, each byte's successors in one word. A shift is quicker than a load.
  std::vector<std::uint64_t> packed_successors_;
};

}  // namespace burdiff::bur::vm
