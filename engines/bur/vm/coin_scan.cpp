#include "engines/bur/vm/coin_scan.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace burdiff::bur::vm {
namespace {

/// Reads words with the wanted side as 1, and gives their marks.
struct MarkReader {
  const Coins& coins;
  std::uint64_t inversion;
  std::uint64_t pairing;                   ///< All ones if a mark must follow the other side.
  std::uint64_t index;                     ///< Of the next word.
  std::uint64_t last = ~std::uint64_t{0};  ///< The word before. At first, one that opens no pair.

  std::uint64_t marks_of(std::uint64_t word) {
    const std::uint64_t before = word << 1 | last >> 63;
    last = word;
    return word & ~(before & pairing);
  }

  std::uint64_t next() { return marks_of(coins.word_at(index++) ^ inversion); }
};

struct PortableBits {
  /// The place of the `nth` set bit, counted from 1.
  static int select(std::uint64_t bits, std::uint64_t nth) {
    while (--nth > 0) bits &= bits - 1;
    return __builtin_ctzll(bits);
  }

  /// Reads at most `words` words, and counts their marks. This one leaves them all to the caller.
  static std::uint64_t count_ahead(MarkReader& /*reader*/, std::uint64_t /*words*/) { return 0; }
};

template <typename Bits>
void scan(Coins& coins, Mark mark, std::uint64_t count) {
  MarkReader reader{coins, mark.heads ? 0 : ~std::uint64_t{0}, mark.after_other_side ? ~std::uint64_t{0} : 0,
                    coins.taken() / 64 + 1};
  // Coins already taken read as the wanted side, so that none of them opens a pair.
  const std::uint64_t spent = (std::uint64_t{1} << coins.taken() % 64) - 1;
  std::uint64_t marks = reader.marks_of((coins.word() ^ reader.inversion) | spent) & ~spent;
  for (;;) {
    const auto found = static_cast<std::uint64_t>(__builtin_popcountll(marks));
    if (found >= count) break;
    count -= found;
    // A word holds at most 64 marks, so the last one lies beyond these words.
    count -= Bits::count_ahead(reader, (count - 1) / 64);
    marks = reader.next();
  }
  coins.seek((reader.index - 1) * 64 + Bits::select(marks, count) + 1);
}

#ifdef __x86_64__
struct PdepBits : PortableBits {
  [[gnu::target("bmi2")]] static int select(std::uint64_t bits, std::uint64_t nth) {
    return __builtin_ctzll(_pdep_u64(std::uint64_t{1} << (nth - 1), bits));
  }
};

struct VectorBits : PdepBits {
  using Words [[gnu::vector_size(64)]] = std::uint64_t;
  static constexpr std::uint64_t kLanes = 8;

  [[gnu::target("avx512f,avx512dq,avx512vpopcntdq")]] static std::uint64_t count_ahead(MarkReader& reader,
                                                                                       std::uint64_t words) {
    if (words < kLanes) return 0;
    Words states = Words{0, 1, 2, 3, 4, 5, 6, 7} * Coins::kGamma + reader.coins.state_at(reader.index);
    Words last = Words{} + reader.last;
    Words totals{};
    for (; words >= kLanes; words -= kLanes) {
      Words now = states;
      Coins::mix(now);
      now ^= reader.inversion;
      // Each lane's previous word. With a mask, GCC's header reads no undefined vector to warn of.
      const auto previous = Words(_mm512_maskz_alignr_epi64(0xFF, __m512i(now), __m512i(last), kLanes - 1));
      const Words before = now << 1 | previous >> 63;
      totals += Words(_mm512_popcnt_epi64(__m512i(now & ~(before & reader.pairing))));
      last = now;
      states += kLanes * Coins::kGamma;
      reader.index += kLanes;
    }
    reader.last = last[kLanes - 1];
    std::uint64_t total = 0;
    for (std::uint64_t lane = 0; lane < kLanes; ++lane) total += totals[lane];
    return total;
  }
};

[[gnu::target("popcnt,bmi2"), gnu::flatten]] void scan_with_pdep(Coins& coins, Mark mark,
                                                                 std::uint64_t count) {
  scan<PdepBits>(coins, mark, count);
}

[[gnu::target("popcnt,bmi2,avx512f,avx512dq,avx512vpopcntdq"), gnu::flatten]] void scan_with_vectors(
    Coins& coins, Mark mark, std::uint64_t count) {
  scan<VectorBits>(coins, mark, count);
}
#endif

}  // namespace

Scanner best_scanner() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("popcnt") && __builtin_cpu_supports("bmi2")) {
    const bool vectors = __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vpopcntdq");
    return vectors ? Scanner::avx512 : Scanner::popcnt_pdep;
  }
#endif
  return Scanner::portable;
}

void take_marks(Coins& coins, Mark mark, std::uint64_t count, [[maybe_unused]] Scanner scanner) {
#ifdef __x86_64__
  constexpr std::uint64_t kFewestForVectors = 512;
  if (scanner == Scanner::avx512 && count > kFewestForVectors) return scan_with_vectors(coins, mark, count);
  if (scanner != Scanner::portable) return scan_with_pdep(coins, mark, count);
#endif
  scan<PortableBits>(coins, mark, count);
}

}  // namespace burdiff::bur::vm
