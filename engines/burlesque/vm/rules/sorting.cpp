// Comparing, sorting and counting.
#include <functional>

#include "engines/burlesque/vm/order.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

template <typename Relation>
void order_is(Budget& /*budget*/, Value& a, Value& b) {
  a = Value::of_truth(Relation()(compare(a, b), 0));
}

/// Folds with `>.`, or with `<.`.
template <bool kGreatest>
void extreme(Budget& /*budget*/, Value& a) {
  require_elements(a);
  Value best = element_at(a, 0);
  for (std::size_t i = 1; i < length_of(a); ++i) {
    Value next = element_at(a, i);
    if ((compare(best, next) > 0) != kGreatest) best = std::move(next);
  }
  a = std::move(best);
}

void is_empty_or_zero(Budget& /*budget*/, Value& a) {
  a = Value::of_truth(a.is_small(0) || (a.is(Tag::real) && a.real() == 0) ||
                      (a.is(Tag::character) && a.character() == 0) || (a.is_sequence() && length_of(a) == 0));
}

void sort_upward(Budget& /*budget*/, Value& a) {
  if (a.is(Tag::string)) {
    const std::span<char32_t> characters = Text::edit(a).places();
    return std::sort(characters.begin(), characters.end());
  }
  require_order(a);
  const std::span<Value> elements = List::edit(a).places();
  std::stable_sort(elements.begin(), elements.end(), Less());
}

/// The length and first element of each run that `sg` finds.
std::vector<std::pair<std::size_t, Value>> tally(Budget& budget, Value& a) {
  sort_upward(budget, a);
  std::vector<std::pair<std::size_t, Value>> runs;
  for (std::size_t i = 0; i < length_of(a); ++i) {
    Value element = element_at(a, i);
    if (runs.empty() || runs.back().second != element) runs.emplace_back(0, std::move(element));
    ++runs.back().first;
  }
  return runs;
}

/// The first element of the run that wins, where a run beats those before it by `Beats` on their lengths.
template <typename Beats>
void by_frequency(Budget& budget, Value& a) {
  require_elements(a);
  const auto runs = tally(budget, a);
  const auto* best = runs.data();
  for (const auto& run : runs) {
    if (Beats()(run.first, best->first)) best = &run;
  }
  a = best->second;
}

void frequencies(Budget& budget, Value& a) {
  auto runs = tally(budget, a);
  std::stable_sort(runs.begin(), runs.end(), [](const auto& x, const auto& y) { return x.first < y.first; });
  a = empty_block(budget, runs.size());
  for (auto run = runs.rbegin(); run != runs.rend(); ++run) {
    push_back(a, list_of(budget, {Value::of_size(run->first), run->second}));
  }
}

}  // namespace

Rows sorting_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"==", "Any Any", order_is<std::equal_to<>>},
      {"!=", "Any Any", order_is<std::not_equal_to<>>},
      {".>", "Any Any", order_is<std::greater<>>},
      {".<", "Any Any", order_is<std::less<>>},
      {">=", "Any Any", order_is<std::greater_equal<>>},
      {"<=", "Any Any", order_is<std::less_equal<>>},
      {"cm", "Any Any", [](Budget&, Value& a, Value& b) { a = Value::of_small(compare(a, b)); }},
      {">.", "Any Any",
       [](Budget&, Value& a, Value& b) {
         if (compare(a, b) <= 0) swap(a, b);
       }},
      {"<.", "Any Any",
       [](Budget&, Value& a, Value& b) {
         if (compare(a, b) > 0) swap(a, b);
       }},
      {">]", "Seq, Digits", extreme<true>},
      {"<]", "Seq", extreme<false>},
      {"z?", "Any", is_empty_or_zero},
      {"><", "Seq, Digits", sort_upward},
      {"n!", "Seq", by_frequency<std::greater_equal<>>},
      {"fc", "Seq", by_frequency<std::less<>>},
      {"f:", "Seq", frequencies},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
