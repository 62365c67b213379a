// Built-ins that list ranges, and all the ways to choose from a sequence.
#include <algorithm>
#include <numeric>
#include "engines/burlesque/tree/built_ins/rows.h"

namespace burdiff::burlesque::tree {
namespace {

Value range(Call c) {
  const bool of_characters = c.a.is<char32_t>();
  const auto number = [&](const Value& end) {
    return of_characters ? Int(std::uint32_t{end.as<char32_t>()}) : end.as<Int>();
  };
  const Int last = number(c.b);
  c.machine.need_bytes(static_cast<double>(clamped(last - number(c.a))) * sizeof(Value));
  Pile all(c);
  for (Int i = number(c.a); i <= last; ++i)
    all.add(of_characters ? Value{static_cast<char32_t>(i.get_ui())} : Value{i});
  return all.done();
}

using Places = std::vector<std::size_t>;

std::vector<Places> orders_of(const Places& places) {
  std::vector<Places> all{places};
  for (std::size_t i = 1; i < places.size(); ++i) {
    for (const Places& start : orders_of({places.rend() - i, places.rend()})) {
      for (std::size_t k = 0; k < i; ++k) {
        Places& order = all.emplace_back(start);
        order.insert(order.begin() + k, places[i]);
        order.insert(order.end(), places.begin() + i + 1, places.end());
      }
    }
  }
  return all;
}

Value picked(const Sequence& sequence, const Places& places) {
  Row row;
  for (const std::size_t place : places) row.push_back(sequence.row[place]);
  return sequence.like(std::move(row));
}

Value permutations(Call c) {
  const Sequence whole(c, c.a);
  c.machine.need_bytes(std::tgamma(static_cast<double>(whole.size() + 1)) *
                       static_cast<double>(sizeof(Value) + 8 * whole.size()));
  Places places(whole.size());
  std::iota(places.begin(), places.end(), 0);
  Pile all(c);
  for (const Places& order : orders_of(places)) all.add(picked(whole, order));
  return all.done();
}

Value subsequences(Call c) {
  const Sequence whole(c, c.a);
  c.machine.need_bytes(std::exp2(static_cast<double>(whole.size())) * sizeof(Value));
  Pile all(c);
  for (std::uint64_t number = 0; number >> whole.size() == 0; ++number) {
    Places places;
    for (std::size_t i = 0; i < whole.size(); ++i) {
      if ((number >> i & 1) != 0) places.push_back(i);
    }
    all.add(picked(whole, places));
  }
  return all.done();
}

Value cross_product(Call c) {
  const Sequence left(c, c.a);
  const Sequence right(c, c.b);
  Pile all(c);
  for (const Value& first : left.row) {
    for (const Value& second : right.row) all.add(left.like({first, second}));
  }
  return all.done();
}

Value words_over(Call c, std::size_t least) {
  const Sequence letters(c, c.a);
  const std::size_t most = clamped(c.b.as<Int>());
  Pile all(c);
  for (std::size_t length = least; length <= most && (length == 0 || letters.size() > 0); ++length) {
    c.machine.need_bytes(static_cast<double>(length) * sizeof(Value));
    Places places(length);
    for (bool wrapped = false; !wrapped;) {
      all.add(picked(letters, places));
      wrapped = true;
      for (auto place = places.rbegin(); wrapped && place != places.rend(); ++place) {
        *place = (*place + 1) % letters.size();
        wrapped = *place == 0;
      }
    }
  }
  return all.done();
}

Value stretches(Call c) {
  const Sequence whole(c, c.a);
  for (const Value& element : whole.row) need_order(element);
  Pile all(c);
  // The rank of the stretch that starts at each place, among those of the last length.
  Places ranks(whole.size());
  for (std::size_t length = 1; length <= whole.size(); ++length) {
    const Places shorter = ranks;
    const auto before = [&](std::size_t a, std::size_t b) {
      return shorter[a] != shorter[b] ? shorter[a] < shorter[b]
                                      : Before{}(whole.row[a + length - 1], whole.row[b + length - 1]);
    };
    Places starts(whole.size() - length + 1);
    std::iota(starts.begin(), starts.end(), 0);
    std::ranges::stable_sort(starts, before);
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const bool is_new = i == 0 || before(starts[i - 1], starts[i]);
      ranks[starts[i]] = is_new ? i : ranks[starts[i - 1]];
      if (is_new) all.add(whole.part(starts[i], starts[i] + length));
    }
  }
  return all.done();
}

}  // namespace

Topic choice_topic() {
  const std::vector<const char*> few{R"("abc")", R"("xy")", "{1 2 3}", "{5 4}"};
  const std::vector<const char*> counted{R"("ab" 2)", R"("xyz" 1)", "{1 2} 2", "{5 4} 3", "12 2", "345 1"};
  return {
      "Ranges and choices",
      {
          {"r@",
           "Int Int, Char Char",
           range,
           "A Block from the first to the second; `{}` if the first is greater",
           {"2 5", "7 7", "'a 'd", "'x 'y"}},
          {"ro", "~Int", "1jr@", "", {"3", "5"}},
          {"rz", "~Int", "0jr@", "", {"3", "5"}},
          {"r\\", "~Char Char", "r@\\[", "", {"'a 'd", "'x 'y"}},
          {"r@", "Seq", permutations, "A Block of its permutations", few},
          {"R@", "Seq", subsequences,
           "A Block of its subsequences: number `k` has the elements whose index is a set bit of `k`", few},
          {"cp", "Seq Seq", cross_product,
           "A Block of every two-element Seq with one from each; the second varies faster"},
          {"CB", "Seq Int, Digits Int", [](Call c) { return words_over(c, clamped(c.b.as<Int>())); },
           "A Block of every Seq of that length over those elements; the last place varies fastest", counted},
          {"cb", "Seq Int, Digits Int", [](Call c) { return words_over(c, 1); },
           "Those of `CB` for each length from 1 to that, in one Block", counted},
          {"su", "Seq, Digits", stretches,
           "A Block of its distinct stretches that are not empty, sorted by length and then upward"},
      }};
}

}  // namespace burdiff::burlesque::tree
