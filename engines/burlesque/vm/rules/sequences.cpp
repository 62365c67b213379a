// Joining, cutting, indexing and editing Strings and Blocks.
#include "engines/burlesque/vm/digits.h"
#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

void join(Budget& /*budget*/, Value& a, Value& b) {
  if (!b.is_unshared() || length_of(b) <= length_of(a)) return extend(a, b);
  by_kind(b, [&]<typename S>(S*) { S::edit(b).prepend(S::view(a)); });
  swap(a, b);
}

void append_element(Budget& /*budget*/, Value& a, Value& b) { push_back(a, std::move(b)); }

void append_number(Budget& budget, Value& a, Value& b) { extend(a, text_of(budget, integer::to_decimal(b))); }

void take_first(Budget& /*budget*/, Value& a, Value& b) { narrow(a, 0, integer::count(b, length_of(a))); }

void drop_first(Budget& /*budget*/, Value& a, Value& b) {
  const std::size_t dropped = integer::count(b, length_of(a));
  narrow(a, dropped, length_of(a) - dropped);
}

void repeat(Budget& budget, Value& a, Value& b) {
  const std::size_t copies = copies_in(budget, b);
  Value result = empty_like(budget, a.is(Tag::character) ? Text::make(budget) : Value(), copies);
  for (std::size_t i = 0; i < copies; ++i) push_back(result, a);
  a = std::move(result);
}

void interleave(Budget& budget, Value& a, Value& b) {
  Value merged = empty_like(budget, a, length_of(a) + length_of(b));
  for (std::size_t i = 0; i < std::max(length_of(a), length_of(b)); ++i) {
    if (i < length_of(a)) push_back(merged, element_at(a, i));
    if (i < length_of(b)) push_back(merged, element_at(b, i));
  }
  a = std::move(merged);
}

void intersperse(Budget& budget, Value& a, Value& b) {
  Value result = empty_like(budget, b, 2 * length_of(b));
  for (std::size_t i = 0; i < length_of(b); ++i) {
    if (i > 0) push_back(result, a);
    push_back(result, element_at(b, i));
  }
  a = std::move(result);
}

Value first_of(const Value& sequence) {
  require_elements(sequence);
  return element_at(sequence, 0);
}

Value last_of(const Value& sequence) {
  require_elements(sequence);
  return element_at(sequence, length_of(sequence) - 1);
}

/// Drops one element, so that those from `kFirst` on are left.
template <std::size_t kFirst>
void shorten(Budget& /*budget*/, Value& a) {
  require_elements(a);
  narrow(a, kFirst, length_of(a) - 1);
}

void split_first(Machine& m) {
  Value& sequence = *m.stack.claim(1);
  Value first = first_of(sequence);
  shorten<1>(m.budget, sequence);
  m.stack.push(std::move(first));
}

std::size_t index_from_zero(const Value& sequence, const Value& index) {
  return index_below(integer::sign(index) < 0 ? Value() : index, length_of(sequence));
}

/// The index of one step of a path, in a value that must be a sequence.
std::size_t step_in(const Value& sequence, const Value& index, bool is_lenient) {
  if (!sequence.is_sequence() || !index.is_int()) bad_arguments("the path leads nowhere");
  return is_lenient ? index_from_zero(sequence, index) : index_below(index, length_of(sequence));
}

void follow_path(Budget& /*budget*/, Value& a, Value& b) {
  require_elements(b);
  for (const Value& index : List::view(b)) a = element_at(a, step_in(a, index, false));
}

void replace_along(Value& sequence, List::View path, Value& element) {
  const std::size_t index = step_in(sequence, path.front(), path.size() == 1);
  if (sequence.is(Tag::string)) {
    if (path.size() > 1 || !element.is(Tag::character)) bad_arguments("a String holds only Chars");
    Text::edit(sequence).replace(index, element.character());
    return;
  }
  List& list = List::edit(sequence);
  if (path.size() > 1) {
    // Out of its place it may have one owner, and be changed without a copy.
    Value inner = list.replace(index, Value());
    replace_along(inner, path.subspan(1), element);
    element = std::move(inner);
  }
  list.replace(index, std::move(element));
}

void insert_at(Budget& /*budget*/, Value& a, Value& b, Value& c) {
  const std::size_t index = integer::count(c, length_of(a));
  if (index == 0) return push_front(a, b);
  push_back(a, std::move(b));
  by_kind(a, [&]<typename S>(S*) {
    const auto places = S::edit(a).places();
    std::rotate(places.begin() + index, places.end() - 1, places.end());
  });
}

void remove_at(Budget& budget, Value& a, Value& b) {
  const std::size_t index = index_from_zero(a, b);
  if (index < length_of(a) / 2) {
    by_kind(a, [&]<typename S>(S*) {
      const auto places = S::edit(a).places();
      std::rotate(places.begin(), places.begin() + index, places.begin() + index + 1);
    });
    return shorten<1>(budget, a);
  }
  by_kind(a, [&]<typename S>(S*) {
    const auto places = S::edit(a).places();
    std::rotate(places.begin() + index, places.begin() + index + 1, places.end());
  });
  shorten<0>(budget, a);
}

template <bool kOnTheLeft>
void pad(Budget& budget, Value& a, Value& b, Value& c) {
  const std::size_t length = copies_in(budget, b);
  if (length <= length_of(a)) return narrow(a, 0, length);
  Value padded = empty_like(budget, a, length);
  if (!kOnTheLeft) extend(padded, a);
  for (std::size_t i = length_of(a); i < length; ++i) push_back(padded, c);
  if (kOnTheLeft) extend(padded, a);
  a = std::move(padded);
}

void pick_indexes(Budget& budget, Value& a, Value& b) {
  Value picked = empty_block(budget, length_of(b));
  for (const Value& index : List::view(b)) {
    if (!index.is_int() || integer::sign(index) < 0) bad_arguments("an index is negative, or no Int");
    push_back(picked, element_at(a, index_below(index, length_of(a))));
  }
  if (a.is(Tag::string)) concatenate(budget, picked);
  a = std::move(picked);
}

}  // namespace

void explode(Budget& budget, Value& a) {
  Value characters = empty_block(budget, length_of(a));
  for (const char32_t character : Text::view(a)) push_back(characters, Value::of_character(character));
  a = std::move(characters);
}

Rows sequence_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {".+ _+", "Seq Seq", join},
      {".+ _+", "Char Char", [](Budget& budget, Value& a, Value& b) { a = Text::make(budget, std::array{a.character(), b.character()}); }},
      {".+ _+", "String Char", append_element},
      {".+", "Seq Int", take_first},
      {".+", "Int Seq", flipped<take_first>},
      {".-", "Seq Int", drop_first},
      {".-", "Int Seq", flipped<drop_first>},
      {".*", "Seq Int, Char Int", repeat},
      {".*", "String String", [](Budget& budget, Value& a, Value& b) {
         flipped<join>(budget, a, b);
         reverse(a);
       }},
      {"**", "Seq Seq", interleave},
      {"_+", "Int Int, Double Double", [](Budget& budget, Value& a, Value& b) { a = list_of(budget, {a, b}); }},
      {"_+", "Char String", flipped<append_element>},
      {"_+", "String Int", append_number},
      {"_+", "Int String", flipped<append_number>},
      {"_+", "Block Any", append_element},
      {"[+", "Seq Elem", append_element},
      {"[+", "Int Int", join_digits},
      {"+]", "Seq Elem", [](Budget&, Value& a, Value& b) { push_front(a, b); }},
      {"+.", "Seq", [](Budget&, Value& a) { push_back(a, last_of(a)); }},
      {"-.", "Seq", [](Budget&, Value& a) { push_front(a, first_of(a)); }},
      {"<-", "Seq, Digits", [](Budget&, Value& a) { reverse(a); }},
      {"L[", "Seq", [](Budget&, Value& a) { a = Value::of_size(length_of(a)); }},
      {"ln", "Digits", [](Budget&, Value& a) { a = Value::of_size(length_of(a)); }},
      {"ln", "Block Block", [](Budget&, Value& a, Value& b) {
         if (length_of(a) <= length_of(b)) swap(a, b);
       }},
      {"-]", "Seq, Digits", [](Budget&, Value& a) { a = first_of(a); }},
      {"[~", "Seq, Digits", [](Budget&, Value& a) { a = last_of(a); }},
      {"[-", "Seq, Digits", shorten<1>},
      {"~]", "Seq, Digits", shorten<0>},
      {"g_", "Seq", split_first},
      {"[[", "Any Block, Char String", intersperse},
      {"!!", "Seq Int", [](Budget&, Value& a, Value& b) { a = element_at(a, index_below(b, length_of(a))); }},
      {"si", "Seq Block", pick_indexes},
      {"d!", "Seq Block", follow_path},
      {"D!", "Block Block Any", [](Budget&, Value& a, Value& b, Value& c) {
         require_elements(b);
         replace_along(a, List::view(b), c);
       }},
      {"sa", "Seq Elem Int", [](Budget&, Value& a, Value& b, Value& c) { replace_along(a, {&c, 1}, b); }},
      {"ia", "Seq Elem Int", insert_at},
      {"RA", "Seq Int", remove_at},
      {"P[", "Seq Int Elem", pad<true>},
      {"[P", "Seq Int Elem", pad<false>},
      {"XX", "String, Digits", explode},
      {"XX", "Block", keep_as_it_is},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
