// Making endless values, and rearranging them, which asks for no element.
#include "engines/burlesque/vm/endless.h"

#include "engines/burlesque/vm/digits.h"
#include "engines/burlesque/vm/endless_front.h"
#include "engines/burlesque/vm/endless_sources.h"
#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

using integer::with;

void cycle(Budget& budget, Value& a) {
  if (a.is_int()) spell_digits(budget, a);
  a = cycling(budget, a);
}

void drop_of_endless(Budget& budget, Value& a, Value& b) { a = dropped(budget, a, b); }

void join_to_endless(Budget& budget, Value& a, Value& b) {
  if (a.is(Tag::string)) explode(budget, a);
  a = prepended(budget, std::move(a), b);
}

void zip_endless(Budget& budget, Value& a, Value& b) {
  a = by_index(budget, Tag::endless_block, [a, b](Machine& m, const Value& index) {
    return list_of(m.budget, {ask(m, a, index), ask(m, b, index)});
  });
}

void interleave_endless(Budget& budget, Value& a, Value& b) {
  a = by_index(budget, b.tag(), [a, b](Machine& m, const Value& index) {
    const Value two = Value::of_small(2);
    const bool is_even = with(integer::modulo, m.budget, index, two).is_small(0);
    return ask(m, is_even ? a : b, with(integer::divide, m.budget, index, two));
  });
}

void intersperse_endless(Budget& budget, Value& a, Value& b) {
  Value separators = by_index(budget, b.tag(), [a](Machine&, const Value&) { return a; });
  interleave_endless(budget, b, separators);
  swap(a, b);
}

void require_positive(const Value& count) {
  if (integer::sign(count) <= 0) bad_arguments("the count is below 1");
}

/// The pieces of that length, which begin `stride` apart.
Value pieces_of(Budget& budget, const Value& endless, const Value& length, const Value& stride) {
  require_positive(length);
  return by_index(budget, Tag::endless_block,
                  [endless, stride, count = copies_in(budget, length)](Machine& m, const Value& index) {
                    return stretch_of(m, endless, with(integer::multiply, m.budget, index, stride), count);
                  });
}

void stride_over(Budget& budget, Value& a, Value& b) {
  require_positive(b);
  a = by_index(budget, Tag::endless_block, [a, b](Machine& m, const Value& index) {
    return ask(m, a, with(integer::multiply, m.budget, index, b));
  });
}

void endless_prefixes(Budget& budget, Value& a) {
  a = by_index(budget, Tag::endless_block, [a](Machine& m, const Value& index) {
    return stretch_of(m, a, Value(), copies_in(m.budget, index));
  });
}

void endless_suffixes(Budget& budget, Value& a) {
  a = by_index(budget, Tag::endless_block,
               [a](Machine& m, const Value& index) { return dropped(m.budget, a, index); });
}

}  // namespace

Rows endless_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"R@", "Int", [](Budget& budget, Value& a) { a = counting(budget, a, Value::of_small(1)); }},
      {"mo", "Int", [](Budget& budget, Value& a) { a = counting(budget, a, a); }},
      {"cy", "Seq, Int", cycle},
      {"cy", "Endless", keep_as_it_is},
      {"rn", "Int Int Int",
       [](Budget& budget, Value& a, Value& b, Value& c) { a = random_ints(budget, a, b, c); }},
      {"RN", "Int Double Double",
       [](Budget& budget, Value& a, Value& b, Value& c) { a = random_reals(budget, a, b.real(), c.real()); }},
      {".-", "Endless Int", drop_of_endless},
      {".-", "Int Endless", flipped<drop_of_endless>},
      {".+ _+", "Block EndlessBlock, String EndlessString", join_to_endless},
      {"+]", "EndlessBlock Value, EndlessString Char",
       [](Budget& budget, Value& a, Value& b) { a = prepended(budget, list_of(budget, {b}), a); }},
      {"XX", "Endless", [](Budget&, Value& a) { a = a.retagged(Tag::endless_block); }},
      {"z[", "Endless Endless", zip_endless},
      {"z[", "EndlessBlock Num, EndlessBlock Char", "XXz["},
      {"z[", "Num EndlessBlock, Char EndlessBlock", "jXXjz["},
      {"**", "EndlessBlock EndlessBlock, EndlessString EndlessString", interleave_endless},
      {"[[", "Value EndlessBlock, Char EndlessString", intersperse_endless},
      {"co", "Endless Int", [](Budget& budget, Value& a, Value& b) { a = pieces_of(budget, a, b, b); }},
      {"CO", "Endless Int",
       [](Budget& budget, Value& a, Value& b) { a = pieces_of(budget, a, b, Value::of_small(1)); }},
      {"EN", "EndlessBlock Int", stride_over},
      {"iT", "Endless", endless_prefixes},
      {"iS", "Endless", endless_suffixes},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
