// Built-ins that compare, test and sort.
#include <algorithm>
#include "engines/burlesque/tree/built_ins/rows.h"

namespace burdiff::burlesque::tree {
namespace {

bool first_is_greater(Call c) { return std::is_gt(compare(c.a, c.b)); }

Value is_nothing(Call c) {
  const Value& value = c.a;
  if (value.is<Int>() || value.is<double>()) return truth(to_double(value) == 0);
  if (value.is<char32_t>()) return truth(value.as<char32_t>() == 0);
  return truth((value.is<String>() || value.is<Block>()) && length_of(value) == 0);
}

Value extreme(Call c) {
  const Sequence sequence(c, c.a);
  need_elements(sequence.row);
  const Value* best = sequence.row.data();
  for (const Value& element : sequence.row) {
    if (&element != best && std::is_gt(compare(*best, element)) != (c.name.first == '>')) best = &element;
  }
  return *best;
}

Value least_digit(Call c) {
  if (c.a.as<Int>() < 0) refuse("the least character of a negative Int is its sign");
  return {Int(std::ranges::min(digits_of(c.a)) - '0')};
}

Row sorted_runs(Call c) {
  Sequence sequence(c, c.a);
  sort_row(sequence.row);
  return elements_of(runs_of(sequence, c));
}

Value first_of(Value run) { return std::move(elements_of(std::move(run))[0]); }

Value by_frequency(Call c, bool commonest) {
  Row runs = sorted_runs(c);
  need_elements(runs);
  Value* best = runs.data();
  for (Value& run : runs) {
    if (commonest ? length_of(run) >= length_of(*best) : length_of(run) < length_of(*best)) best = &run;
  }
  return first_of(std::move(*best));
}

Value frequencies(Call c) {
  Row counted;
  for (Value& run : sorted_runs(c)) {
    const Int length(length_of(run));
    counted.push_back({block_of({{length}, first_of(std::move(run))})});
  }
  sort_row(counted);
  std::ranges::reverse(counted);
  return {block_of(std::move(counted))};
}

}  // namespace

void sort_row(Row& row) {
  for (const Value& value : row) need_order(value);
  std::stable_sort(row.begin(), row.end(), Before{});
}

Topic order_topic() {
  return {
      "Order",
      {
          {"==",
           "Any Any",
           [](Call c) { return truth(are_equal(c.a, c.b)); },
           "Whether they are equal",
           {"3 3", "3 5", "'a 'a"}},
          {"!=", "~Any Any", "==n!", "", {"3 3", "3 5"}},
          {"cm", "Any Any",
           [](Call c) {
             return Value{Int(first_is_greater(c) ? 1 : are_equal(c.a, c.b) ? 0 : -1)};
           },
           "-1, 0 or 1, as the first is less, equal or greater"},
          {".>", "Any Any", [](Call c) { return truth(first_is_greater(c)); }, "Whether `cm` gives 1"},
          {".<", "Any Any", [](Call c) { return truth(Before{}(c.a, c.b)); }, "Whether `cm` gives -1"},
          {">=", "Any Any", [](Call c) { return truth(!Before{}(c.a, c.b)); }, "Whether `cm` gives 0 or 1"},
          {"<=", "Any Any", [](Call c) { return truth(!first_is_greater(c)); }, "Whether `cm` gives -1 or 0"},
          {">.", "Any Any", [](Call c) { return std::move(first_is_greater(c) ? c.a : c.b); },
           "The first if it is greater, otherwise the second"},
          {"<.", "Any Any", [](Call c) { return std::move(first_is_greater(c) ? c.b : c.a); },
           "The second if the first is greater, otherwise the first"},
          {">]", "Seq, Digits", extreme, "The elements folded with `>.`"},
          {"<]", "Seq", extreme, "The elements folded with `<.`"},
          {"<]", "Int", least_digit, "The least digit. A negative Int traps"},
          {"n!", "Int", [](Call c) { return truth(c.a.as<Int>() == 0); }, "Whether it is 0", {"0", "5"}},
          {"ck", "~Int", "n!n!"},
          {"z?",
           "Any",
           is_nothing,
           "Whether it is 0, a zero Double, `\"\"`, `{}` or U+0000",
           {"0", "5", "\"\""}},
          {"nz", "~Any", "z?n!", "", {"0", "5"}},
          {"><", "Seq, Digits", [](Call c) { return edited(c, c.a, sort_row); }, "Sorted upward, stably"},
          {"<>", "~Seq, Int", "><<-"},
          {"so", "~Seq", "J><==", "", {"{1 2 3}", "{2 1}"}},
          {"SO", "~Seq", "J<>==", "", {"{3 2 1}", "{1 2}"}},
          {"=s", "~Seq Seq", "><j><==", "", {"{1 2} {2 1}", "{1 2} {2 3}"}},
          {"sg", "~Seq", "><=[", "", {"{2 1 2}", "\"abca\""}},
          {"gs", "~Seq", "=[><", "", {"{2 2 1 2}", "\"bbab\""}},
          {"Sn", "~Block", "{><}m[NB", "", {"{{2 1} {1 2} {3}}", "{21 12}"}},
          {"sN", "~Block", "{<>}m[NB", "", {"{{2 1} {1 2} {3}}", "{21 12}"}},
          {"n!",
           "Seq",
           [](Call c) { return by_frequency(c, true); },
           "The first element of the last of the longest runs that `sg` finds",
           {"{2 1 2 3}", "{4 4 5}", "\"abca\"", "\"xyy\""}},
          {"fc",
           "Seq",
           [](Call c) { return by_frequency(c, false); },
           "The first element of the first of the shortest runs that `sg` finds",
           {"{2 1 2}", "{4 4 5}", "\"aba\"", "\"xyy\""}},
          {"f:",
           "Seq",
           frequencies,
           "For each run that `sg` finds, a Block of its length and first element; these sorted downward",
           {"{2 1 2}", "{4 4 5}", "\"aba\"", "\"xyy\""}},
          {"F:", "~Seq", "f:u[jPDJ++?/jz[", "", {"{2 1 2 2}", "\"xy\""}},
      }};
}

}  // namespace burdiff::burlesque::tree
