// Making endless values, cutting them and indexing them.
#include "engines/burlesque/vm/digits.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

void take_of_endless(Budget& budget, Value& a, Value& b) {
  const std::size_t count = copies_in(budget, b);
  Value taken = empty_like(budget, a, count);
  for (std::size_t i = 0; i < count; ++i) push_back(taken, draw_from(a, i));
  a = std::move(taken);
}

void drop_of_endless(Budget& /*budget*/, Value& a, Value& b) {
  if (integer::sign(b) > 0) a = a.as<Endless>().after(b);
}

void index_of_endless(Budget& /*budget*/, Value& a, Value& b) {
  if (integer::sign(b) < 0) bad_arguments("the index is negative");
  a = a.as<Endless>().at(b);
}

void cycle(Budget& budget, Value& a) {
  if (a.is_int()) spell_digits(budget, a);
  a = Endless::cycling(budget, a);
}

}  // namespace

Rows endless_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"R@", "Int", [](Budget& budget, Value& a) { a = Endless::counting(budget, a, Value::of_small(1)); }},
      {"mo", "Int", [](Budget& budget, Value& a) { a = Endless::counting(budget, a, a); }},
      {"cy", "Seq, Int", cycle},
      {".+", "Endless Int", take_of_endless},
      {".+", "Int Endless", flipped<take_of_endless>},
      {".-", "Endless Int", drop_of_endless},
      {".-", "Int Endless", flipped<drop_of_endless>},
      {"!!", "Endless Int", index_of_endless},
      {"si", "Endless Block", pick_indexes},
      {"z[", "EndlessBlock Num, EndlessBlock Char", "XXz["},
      {"z[", "Num EndlessBlock, Char EndlessBlock", "jXXjz["},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
