// Finds where a long run of retries ends, a word of coins or more at a time.
#pragma once

#include <cstdint>

#include "engines/bur/vm/coins.h"

namespace burdiff::bur::vm {

/// Which instructions a scan may use. Each includes those before it.
enum class Scanner : std::uint8_t { portable, popcnt_pdep, avx512 };

Scanner best_scanner();

/// What a scan counts: coins of one side, or such coins that come straight after one of the other side.
/// The second is where a retry for the other side, followed by a retry for this one, comes to its end.
struct Mark {
  bool heads = true;
  bool after_other_side = false;
};

/// Takes coins up to and including the `count`th mark, where `count` is at least 1.
void take_marks(Coins& coins, Mark mark, std::uint64_t count, Scanner scanner);

}  // namespace burdiff::bur::vm
