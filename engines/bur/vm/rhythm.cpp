#include "engines/bur/vm/rhythm.h"

#include <algorithm>
#include <utility>

namespace burdiff::bur::vm {

Rhythm::Rhythm(std::vector<Beat> trip) : period_(std::move(trip)) {
  if (period_.empty()) return;
  const std::size_t size = period_.size();
  std::size_t length = 1;
  while (size % length != 0 || !std::equal(period_.data() + length, period_.data() + size, period_.data()))
    ++length;
  period_.resize(length);
  repeats_ = size / length;
  if (length <= 2 && period_.front().calls_per_miss == period_.back().calls_per_miss) {
    mark_ = Mark{period_.back().heads, length == 2};
  }
}

std::uint64_t Rhythm::play(Coins& coins, std::uint64_t trips) {
  if (!mark_) return play_by_table(coins, trips * beats());
  const std::uint64_t start = coins.taken();
  take_marks(coins, *mark_, trips * repeats_, scanner);
  const std::uint64_t misses = coins.taken() - start - trips * beats();
  return misses * period_[0].calls_per_miss;
}

bool Rhythm::every_beat_misses(const Coins& coins, std::uint64_t trips) const {
  Coins ahead = coins;
  std::vector<bool> missed(beats());
  for (std::uint64_t i = 0; i < trips * beats(); ++i) {
    if (ahead.take_until(period_[i % period_.size()].heads) > 0) missed[i % beats()] = true;
  }
  return std::find(missed.begin(), missed.end(), false) == missed.end();
}

Rhythm::Tally Rhythm::hear(std::size_t& beat, bool heads) const {
  if (heads != period_[beat].heads) return period_[beat].calls_per_miss << 8;
  if (++beat == period_.size()) beat = 0;
  return 1;
}

void Rhythm::tabulate() {
  if (period_.size() <= 8) packed_successors_.resize(256);
  for (unsigned byte = 0; byte < 256; ++byte) {
    for (std::size_t first = 0; first < period_.size(); ++first) {
      std::size_t beat = first;
      Tally tally = 0;
      for (int bit = 0; bit < 8; ++bit) tally += hear(beat, (byte >> bit & 1) != 0);
      tallies_.push_back(tally);
      successors_.push_back(static_cast<std::uint16_t>(beat));
      if (!packed_successors_.empty()) packed_successors_[byte] |= std::uint64_t{beat} * 8 << first * 8;
    }
  }
}

inline Rhythm::Tally Rhythm::hear_word(std::size_t& beat, std::uint64_t word) const {
  Tally tally = 0;
  if (packed_successors_.empty()) {
    for (int i = 0; i < 8; ++i, word >>= 8) {
      const std::size_t entry = (word & 0xFF) * period_.size() + beat;
      tally += tallies_[entry];
      beat = successors_[entry];
    }
    return tally;
  }
  std::uint64_t shift = beat * 8;
#pragma GCC unroll 8
  for (int i = 0; i < 8; ++i, word >>= 8) {
    tally += tallies_[(word & 0xFF) * period_.size() + shift % 64 / 8];
    shift = packed_successors_[word & 0xFF] >> shift % 64;
  }
  beat = shift % 64 / 8;
  return tally;
}

std::uint64_t Rhythm::play_by_table(Coins& coins, std::uint64_t beats) {
  constexpr std::uint64_t kFewestForTables = 192;
  std::uint64_t calls = 0;
  std::size_t beat = 0;
  if (beats >= kFewestForTables) {
    if (tallies_.empty()) tabulate();
    const auto count = [&](Tally tally) {
      beats -= tally & 0xFF;
      calls += tally >> 8;
    };
    while (coins.taken() % 64 != 0) count(hear(beat, coins.flip() > 0));
    std::uint64_t index = coins.taken() / 64;
    while (beats > 64) count(hear_word(beat, coins.word_at(index++)));
    coins.seek(index * 64);
  }
  for (; beats > 0; --beats) {
    calls += coins.take_until(period_[beat].heads) * period_[beat].calls_per_miss;
    if (++beat == period_.size()) beat = 0;
  }
  return calls;
}

}  // namespace burdiff::bur::vm
