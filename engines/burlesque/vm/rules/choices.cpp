// Ranges, and the ways to choose or arrange elements.
#include <cmath>
#include <functional>
#include <numeric>

#include "engines/burlesque/vm/order.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

using Indexes = std::vector<std::size_t>;

Value arranged_by(Budget& budget, const Value& sequence, const Indexes& indexes) {
  Value arranged = empty_like(budget, sequence, indexes.size());
  for (const std::size_t index : indexes) push_back(arranged, element_at(sequence, index));
  return arranged;
}

void range_of_ints(Budget& budget, Value& a, Value& b) {
  const Value gap = integer::with(integer::subtract, budget, b, a);
  const std::size_t count = integer::sign(gap) < 0 ? 0 : copies_in(budget, gap) + 1;
  const Value first = std::exchange(a, empty_block(budget, count));
  for (std::size_t i = 0; i < count; ++i)
    a.as<List>().push(integer::with(integer::add, budget, first, Value::of_size(i)));
}

void range_of_characters(Budget& budget, Value& a, Value& b) {
  const char32_t first = std::exchange(a, List::make(budget)).character();
  for (char32_t c = first; c <= b.character(); ++c) push_back(a, Value::of_character(c));
}

void each_permutation(const Indexes& order, const std::function<void(const Indexes&)>& visit) {
  visit(order);
  for (std::size_t i = 1; i < order.size(); ++i) {
    each_permutation(Indexes(order.rend() - i, order.rend()), [&](const Indexes& start) {
      Indexes next = order;
      next[0] = order[i];
      std::copy(start.begin(), start.end(), next.begin() + 1);
      for (std::size_t k = 0; k < i; ++k) {
        visit(next);
        std::swap(next[k], next[k + 1]);
      }
    });
  }
}

void permutations(Budget& budget, Value& a) {
  budget.require_about(std::tgamma(static_cast<double>(length_of(a) + 1)) * kSequenceBytes);
  Indexes order(length_of(a));
  std::iota(order.begin(), order.end(), 0);
  const Value elements = std::exchange(a, List::make(budget));
  each_permutation(order,
                   [&](const Indexes& indexes) { push_back(a, arranged_by(budget, elements, indexes)); });
}

void subsequences(Budget& budget, Value& a) {
  budget.require_about(std::exp2(static_cast<double>(length_of(a))) * kSequenceBytes);
  const Value elements = std::exchange(a, List::make(budget));
  for (std::uint64_t bits = 0; bits >> length_of(elements) == 0; ++bits) {
    push_back(a, select(budget, elements, [&](std::size_t i) { return (bits >> i & 1) != 0; }));
  }
}

void cross_product(Budget& budget, Value& a, Value& b) {
  budget.require_about(static_cast<double>(length_of(a)) * static_cast<double>(length_of(b)) *
                       kSequenceBytes);
  const Value firsts = std::exchange(a, empty_block(budget, length_of(a) * length_of(b)));
  for (std::size_t i = 0; i < length_of(firsts); ++i) {
    for (std::size_t k = 0; k < length_of(b); ++k) {
      Value pair = empty_like(budget, b, 2);
      push_back(pair, element_at(firsts, i));
      push_back(pair, element_at(b, k));
      push_back(a, std::move(pair));
    }
  }
}

/// Appends each sequence of that length over the alphabet.
void append_words(Budget& budget, Value& words, const Value& alphabet, std::size_t length) {
  const std::size_t letters = length_of(alphabet);
  if (letters == 0 && length > 0) return;
  budget.require_about(std::pow(letters, length) *
                       (kSequenceBytes + static_cast<double>(length * sizeof(char32_t))));
  budget.require(length * sizeof(std::size_t));
  Indexes places(length);
  while (true) {
    push_back(words, arranged_by(budget, alphabet, places));
    auto place = places.rbegin();
    for (; place != places.rend() && ++*place == letters; ++place) *place = 0;
    if (place == places.rend()) return;
  }
}

void words_of_length(Budget& budget, Value& a, Value& b) {
  const Value alphabet = std::exchange(a, List::make(budget));
  append_words(budget, a, alphabet, copies_in(budget, b));
}

void words_up_to_length(Budget& budget, Value& a, Value& b) {
  const Value alphabet = std::exchange(a, List::make(budget));
  const std::size_t longest = length_of(alphabet) == 0 ? 0 : copies_in(budget, b);
  for (std::size_t length = 1; length <= longest; ++length) append_words(budget, a, alphabet, length);
}

/// The stretches of each length are ranked by the rank of all but their last element, and then by that one.
void distinct_stretches(Budget& budget, Value& a) {
  require_order(a);
  const Value whole = std::exchange(a, List::make(budget));
  const std::size_t size = length_of(whole);
  // There is a stretch of every length.
  budget.require_about(static_cast<double>(size) * static_cast<double>(size) * sizeof(char32_t) / 2);
  Indexes starts(size);
  std::iota(starts.begin(), starts.end(), 0);
  Indexes ranks(size);
  for (std::size_t length = 1; length <= size; ++length) {
    std::erase(starts, size - length + 1);
    const auto precedes = [&](std::size_t x, std::size_t y) {
      if (ranks[x] != ranks[y]) return ranks[x] < ranks[y];
      return compare(element_at(whole, x + length - 1), element_at(whole, y + length - 1)) < 0;
    };
    if (!std::is_sorted(starts.begin(), starts.end(), precedes))
      std::stable_sort(starts.begin(), starts.end(), precedes);
    Indexes next_ranks(size);
    for (std::size_t i = 0; i < starts.size(); ++i) {
      if (i == 0 || precedes(starts[i - 1], starts[i])) push_back(a, slice(budget, whole, starts[i], length));
      next_ranks[starts[i]] = length_of(a);
    }
    ranks = std::move(next_ranks);
  }
}

}  // namespace

Rows choice_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"r@", "Int Int", range_of_ints},
      {"r@", "Char Char", range_of_characters},
      {"r@", "Seq", permutations},
      {"R@", "Seq", subsequences},
      {"cp", "Seq Seq", cross_product},
      {"CB", "Seq Int, Digits Int", words_of_length},
      {"cb", "Seq Int, Digits Int", words_up_to_length},
      {"su", "Seq, Digits", distinct_stretches},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
