#include "engines/burlesque/vm/endless_sources.h"

#include <cmath>
#include <vector>

#include "engines/burlesque/vm/elements.h"
#include "engines/burlesque/vm/endless.h"
#include "engines/burlesque/vm/wide.h"

namespace burdiff::burlesque::vm {
namespace {

using integer::with;

/// The Int modulo 2^64.
std::uint64_t low_word(const Value& number) {
  const std::uint64_t word = mpz_getlimbn(integer::Wide(number).get(), 0);
  return integer::sign(number) < 0 ? 0 - word : word;
}

/// The word of SplitMix64 with that index.
std::uint64_t random_word(std::uint64_t seed, std::uint64_t index) {
  std::uint64_t word = seed + (index + 1) * 0x9E3779B97F4A7C15;
  word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9;
  word = (word ^ word >> 27) * 0x94D049BB133111EB;
  return word ^ word >> 31;
}

/// Reads two words more than `bound` has whole ones, which makes every remainder about as likely.
Value random_below(Budget& budget, std::uint64_t seed, std::uint64_t index, const Value& bound) {
  const integer::Wide modulus(bound);
  std::vector<std::uint64_t> words(2 + mpz_sizeinbase(modulus.get(), 2) / 64);
  for (std::size_t i = 0; i < words.size(); ++i) words[i] = random_word(seed, index * words.size() + i);
  return integer::compute(budget, [&](mpz_ptr number) {
    mpz_import(number, words.size(), 1, sizeof(std::uint64_t), 0, 0, words.data());
    mpz_fdiv_r(number, number, modulus.get());
  });
}

}  // namespace

Value counting(Budget& budget, Value start, Value step) {
  return by_index(budget, Tag::endless_block,
                  [&budget, start = std::move(start), step = std::move(step)](Machine&, const Value& index) {
                    return with(integer::add, budget, with(integer::multiply, budget, index, step), start);
                  });
}

Value cycling(Budget& budget, Value cycle) {
  require_elements(cycle);
  const Tag tag = cycle.is(Tag::string) ? Tag::endless_string : Tag::endless_block;
  return by_index(budget, tag, [&budget, cycle = std::move(cycle)](Machine&, const Value& index) {
    return element_at(cycle, with(integer::modulo, budget, index, Value::of_size(length_of(cycle))).small());
  });
}

Value random_ints(Budget& budget, const Value& seed, Value low, Value high) {
  if (integer::compare(low, high) > 0) swap(low, high);
  const Value choices =
      with(integer::add, budget, with(integer::subtract, budget, high, low), Value::of_small(1));
  return by_index(budget, Tag::endless_block,
                  [&budget, word = low_word(seed), low, choices](Machine&, const Value& index) {
                    return with(integer::add, budget, random_below(budget, word, low_word(index), choices),
                                low);
                  });
}

Value random_reals(Budget& budget, const Value& seed, double low, double high) {
  return by_index(
      budget, Tag::endless_block, [word = low_word(seed), low, high](Machine&, const Value& index) {
        const double fraction = static_cast<double>(random_word(word, low_word(index)) >> 11) * 0x1p-53;
        return Value::of_real(std::fma(fraction, high - low, low));
      });
}

}  // namespace burdiff::burlesque::vm
