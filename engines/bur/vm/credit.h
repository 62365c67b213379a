// A retry loop's result does not depend on how many coins it takes. So a run whose counts nobody wants, and
// whose fuel has no end, may leave those coins untaken: it takes them on credit. If it then needs a coin for
// its own sake, it defaults, and starts again on stricter terms. Bur has no input, so it prints the same as
// far as it got.
#pragma once

#include <algorithm>
#include <cstdint>

#include "engines/interface/engine.h"

namespace burdiff::bur::vm {

inline bool allows_credit(const Request& request) {
  return !request.wants_counts && request.fuel == kUnlimitedFuel;
}

class Credit {
 public:
  explicit Credit(bool offered) : offered_(offered) {}

  [[nodiscard]] bool owes() const { return owes_; }
  [[nodiscard]] bool is_open() const { return offered_ && coins_read_ >= closed_until_; }

  /// Whether the coins of so many retries may be left untaken.
  bool covers(std::uint64_t retries) { return owes_ || (owes_ = is_open() && retries >= least_retries_); }

  /// For a coin whose side matters. False on a default.
  [[nodiscard]] bool read_coin() {
    ++coins_read_;
    return !owes_;
  }

  /// The terms after a default: nothing until that coin has been read, and then only sums that are long
  /// beside the `coins_taken` so far. So the runs grow geometrically, and all together take a few times as
  /// long as the last.
  [[nodiscard]] Credit stricter(std::uint64_t coins_taken) const {
    constexpr std::uint64_t kWorthTheRisk = 1 << 24;
    Credit next(true);
    next.closed_until_ = coins_read_;
    next.least_retries_ = std::max({kWorthTheRisk, coins_taken, least_retries_ + least_retries_ / 2});
    return next;
  }

 private:
  bool offered_;
  bool owes_ = false;
  std::uint64_t coins_read_ = 0;
  std::uint64_t closed_until_ = 0;
  std::uint64_t least_retries_ = 0;
};

}  // namespace burdiff::bur::vm
