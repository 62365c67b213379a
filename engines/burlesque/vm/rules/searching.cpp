// Finding elements and stretches, and sequences as sets. Each rule takes linear time.
#include <unordered_map>

#include "engines/burlesque/vm/order.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

/// Calls `found` with the start of each occurrence, from the left and without overlap, for as long as it
/// gives true. The search is Knuth, Morris and Pratt's, and `sought` is not empty.
template <typename Found>
void find_each(const Value& whole, const Value& sought, Found found) {
  by_kind(whole, [&]<typename S>(S*) {
    const auto text = S::view(whole);
    const auto word = S::view(sought);
    if (word.size() > text.size()) return;
    std::vector<std::size_t> borders(word.size());
    const auto extended = [&](std::size_t matched, const auto& next) -> std::size_t {
      for (; word[matched] != next; matched = borders[matched - 1]) {
        if (matched == 0) return 0;
      }
      return matched + 1;
    };
    for (std::size_t i = 1; i < word.size(); ++i) borders[i] = extended(borders[i - 1], word[i]);
    for (std::size_t i = 0, matched = 0; i < text.size(); ++i) {
      matched = extended(matched, text[i]);
      if (matched < word.size()) continue;
      if (!found(i + 1 - matched)) return;
      matched = 0;
    }
  });
}

void contains(Budget& /*budget*/, Value& a, Value& b) {
  bool occurs = length_of(b) == 0;
  if (!occurs) {
    find_each(a, b, [&](std::size_t) {
      occurs = true;
      return false;
    });
  }
  a = Value::of_truth(occurs);
}

void split_at(Budget& budget, Value& a, Value& b) {
  Value pieces = List::make(budget);
  if (length_of(b) == 0) {
    push_back(pieces, b);
    for (std::size_t i = 0; i < length_of(a); ++i) push_back(pieces, slice(budget, a, i, 1));
  } else {
    std::size_t start = 0;
    find_each(a, b, [&](std::size_t at) {
      push_back(pieces, slice(budget, a, start, at - start));
      start = at + length_of(b);
      return true;
    });
    push_back(pieces, slice(budget, a, start, length_of(a) - start));
  }
  a = std::move(pieces);
}

void split_at_character(Budget& budget, Value& a, Value& b) {
  b = Text::make(budget, std::array{b.character()});
  split_at(budget, a, b);
}

void replace_stretches(Budget& budget, Value& a, Value& b, Value& c) {
  split_at(budget, a, b);
  const Value pieces = std::exchange(a, Text::make(budget));
  for (const Value& piece : List::view(pieces)) {
    if (&piece != List::view(pieces).data()) extend(a, c);
    extend(a, piece);
  }
}

void replace_elements(Budget& budget, Value& a, Value& b, Value& c) {
  Value result = empty_like(budget, a, length_of(a));
  for (std::size_t i = 0; i < length_of(a); ++i) {
    const Value element = element_at(a, i);
    push_back(result, element == b ? c : element);
  }
  a = std::move(result);
}

enum class End : std::uint8_t { front, back };

bool has_at(End end, const Value& whole, const Value& part) {
  if (length_of(part) > length_of(whole)) return false;
  const std::size_t start = end == End::front ? 0 : length_of(whole) - length_of(part);
  return by_kind(whole, [&]<typename S>(S*) {
    return std::equal(S::view(part).begin(), S::view(part).end(), S::view(whole).begin() + start);
  });
}

void cut_off(End end, Value& sequence, std::size_t count) {
  narrow(sequence, end == End::front ? count : 0, length_of(sequence) - count);
}

template <End kEnd>
void test_end(Budget& /*budget*/, Value& a, Value& b) {
  a = Value::of_truth(has_at(kEnd, a, b));
}

template <End kEnd>
void strip_stretch(Budget& /*budget*/, Value& a, Value& b) {
  if (has_at(kEnd, a, b)) cut_off(kEnd, a, length_of(b));
}

template <End kEnd>
void strip_elements(Budget& /*budget*/, Value& a, Value& b) {
  const std::size_t length = length_of(a);
  std::size_t count = 0;
  while (count < length && element_at(a, kEnd == End::front ? count : length - 1 - count) == b) ++count;
  cut_off(kEnd, a, count);
}

void index_of_element(Budget& /*budget*/, Value& a, Value& b) {
  std::size_t index = 0;
  while (index < length_of(a) && element_at(a, index) != b) ++index;
  a = index < length_of(a) ? Value::of_size(index) : Value::of_small(-1);
}

/// Counts values. One that holds a NaN is never in it.
class Bag {
 public:
  Bag() = default;
  explicit Bag(const Value& sequence) {
    for (std::size_t i = 0; i < length_of(sequence); ++i) add(element_at(sequence, i));
  }

  /// Whether it is the first of its kind.
  bool add(const Value& value) { return holds_nan(value) || ++counts_[value] == 1; }

  [[nodiscard]] bool has(const Value& value) const { return counts_.contains(value); }

  /// Whether there was one to take.
  bool take(const Value& value) {
    const auto place = counts_.find(value);
    if (place == counts_.end()) return false;
    if (--place->second == 0) counts_.erase(place);
    return true;
  }

 private:
  std::unordered_map<Value, std::size_t, Hash> counts_;
};

void without_repeats(Budget& budget, Value& a) {
  Bag seen;
  a = select(budget, a, [&](std::size_t i) { return seen.add(element_at(a, i)); });
}

void intersection(Budget& budget, Value& a, Value& b) {
  const Bag second(b);
  a = select(budget, a, [&](std::size_t i) { return second.has(element_at(a, i)); });
}

void difference(Budget& budget, Value& a, Value& b) {
  Bag second(b);
  a = select(budget, a, [&](std::size_t i) { return !second.take(element_at(a, i)); });
}

void union_of(Budget& budget, Value& a, Value& b) {
  Bag seen(a);
  extend(a, select(budget, b, [&](std::size_t i) { return seen.add(element_at(b, i)); }));
}

}  // namespace

Rows searching_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"Fi", "Seq Elem", index_of_element},
      {"~[", "String String, Digits Digits", contains},
      {"~~", "Block Block", contains},
      {"~!", "Seq Seq, Digits Digits", test_end<End::front>},
      {"!~", "Seq Seq, Digits Digits", test_end<End::back>},
      {"./", "Seq Seq", strip_stretch<End::front>},
      {".-", "Seq Seq", strip_stretch<End::back>},
      {"S[", "Seq Elem", strip_elements<End::front>},
      {"[S", "Seq Elem", strip_elements<End::back>},
      {";;", "Seq Seq, Digits Digits", split_at},
      {";;", "String Char", split_at_character},
      {";;", "Char String", flipped<split_at_character>},
      {"r~", "Seq Elem Elem", replace_elements},
      {"r~", "String String String, Digits Digits Digits", replace_stretches},
      {"NB", "Seq, Digits", without_repeats},
      {"IN", "Seq Seq, Digits Digits", intersection},
      {R"(\\)", "Seq Seq, Digits Digits", difference},
      {"UN", "Seq Seq, Digits Digits", union_of},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
