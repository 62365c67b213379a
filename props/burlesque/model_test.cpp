// Both engines run the same definitions, so comparing them cannot find a wrong one. Here defined built-ins,
// and lazy values, are held to what plain C++ makes of the same arguments.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "props/samples.h"

namespace burdiff::props {
namespace {

using Ints = std::vector<int>;
/// Programs, each with the one line that it must print.
using Cases = std::vector<std::pair<std::string, std::string>>;

std::string block(const Ints& ints) { return fmt::format("{{{}}}", fmt::join(ints, " ")); }

Ints any_ints(Random& random) {
  Ints ints(random.between(2, 7));
  for (int& each : ints) each = random.between(1, 9);
  return ints;
}

/// The Block of `count` elements, each made from its index.
template <typename Element>
std::string tabulated(std::size_t count, Element element) {
  Ints ints(count);
  for (std::size_t i = 0; i < count; ++i) ints[i] = element(static_cast<int>(i));
  return block(ints);
}

Cases cases_of_blocks(Random& random) {
  const Ints a = any_ints(random);
  const Ints b = any_ints(random);
  const int k = random.between(1, 9);
  const int size = static_cast<int>(a.size());
  const auto above = [&](int each) { return each > k; };
  const auto residue = [&](int x, int y) { return x % 4 < y % 4; };
  Ints rest = a;
  std::erase_if(rest, above);
  Ints sorted = a;
  std::stable_sort(sorted.begin(), sorted.end(), residue);
  const std::string x = block(a);
  const std::string test = fmt::format("{{{}.>}}", k);
  const auto number = [](auto value) { return std::to_string(value); };
  return {
      {x + "rt", tabulated(a.size(), [&](int i) { return a[(i + size - 1) % size]; })},
      {x + "RT", tabulated(a.size(), [&](int i) { return a[(i + 1) % size]; })},
      {x + "~-", tabulated(a.size() - 2, [&](int i) { return a[i + 1]; })},
      {x + "{+.}ms", number(std::accumulate(a.begin(), a.end(), size))},
      {x + "{}mp", number(std::accumulate(a.begin(), a.end(), 1, std::multiplies{}))},
      {x + test + "fn", block(rest)},
      {x + test + "fl", number(std::ranges::count_if(a, above))},
      {x + test + "al", number(int{std::ranges::all_of(a, above)})},
      {x + test + "ay", number(int{std::ranges::any_of(a, above)})},
      {x + test + "TW", block({a.begin(), std::ranges::find_if_not(a, above)})},
      {x + test + "DW", block({std::ranges::find_if_not(a, above), a.end()})},
      {x + "{4.%}SC", block(sorted)},
      {x + "{4.%}<m", number(sorted.front())},
      {x + "{4.%}>m", number(sorted.back())},
      {x + "{.*}wi", tabulated(a.size(), [&](int i) { return i * a[i]; })},
      {x + block(b) + "{.-}Z]", tabulated(std::min(a.size(), b.size()), [&](int i) { return a[i] - b[i]; })},
      {x + fmt::format("{}?-", k), tabulated(a.size(), [&](int i) { return a[i] - k; })},
      {x + fmt::format("{}~[", k), number(int{std::ranges::count(a, k) > 0})},
      {x + "sm", number(int{std::ranges::count(a, a[0]) == size})},
      {x + block(b) + "!=", number(int{a != b})},
      {fmt::format("{}{{J.*}}GO", k), tabulated(k, [](int i) { return (i + 1) * (i + 1); })},
      {fmt::format("1{{2.*}}{}E!", k), number(1 << k)}};
}

Cases cases_of_text(Random& random) {
  std::vector<std::string> words(random.between(2, 4));
  for (std::string& word : words) {
    for (int letters = random.between(1, 4); letters > 0; --letters) word += random.pick({'a', 'b', 'c'});
  }
  std::vector<std::string> reversed = words;
  for (std::string& word : reversed) std::ranges::reverse(word);
  const auto text = [](const std::vector<std::string>& parts, const char* between) {
    return fmt::format("\"{}\"", fmt::join(parts, between));
  };
  const std::string all = "{" + text(words, "\" \"") + "}";
  return {{all + "un", text(words, "\\n")},
          {all + "wd", text(words, " ")},
          {all + "\"--\"IC", text(words, "--")},
          {all + "DR", "{" + text(reversed, "\" \"") + "}"},
          {text(words, "\\n") + "{<-}wl", text(reversed, "\\n")},
          {text(words, " ") + "{<-}ww", text(reversed, " ")},
          {text(words, " ") + "{<-}WW", fmt::format("{}", fmt::join(reversed, " "))},
          {'"' + words[0] + "\"6'xlp", fmt::format("\"{:x>6}\"", words[0])}};
}

Cases cases_of_endless_values(Random& random) {
  const Ints a = any_ints(random);
  const int size = static_cast<int>(a.size());
  const int start = random.between(0, 50);
  const int step = random.between(2, 5);
  const int count = random.between(1, 12);
  const std::string from = fmt::format(" {}R@", start);
  const std::string take = fmt::format(" {}.+", count);
  const std::string by = fmt::format(" {}", step);
  return {{from + "{J.*}m[" + take, tabulated(count, [&](int i) { return (start + i) * (start + i); })},
          {from + "{" + by + ".%n!}f[" + take,
           tabulated(count, [&](int i) { return ((start + step - 1) / step + i) * step; })},
          {from + block(a) + "cy?+" + take, tabulated(count, [&](int i) { return start + i + a[i % size]; })},
          {from + by + "co)[~" + take, tabulated(count, [&](int i) { return start + (i + 1) * step - 1; })},
          {from + by + "CO\\[" + take, tabulated(count, [&](int i) { return start + i / step + i % step; })},
          {from + by + "EN" + take, tabulated(count, [&](int i) { return start + i * step; })},
          {block(a) + from + ".+bx-]" + by + ".-" + take,
           tabulated(count, [&](int i) { return i + step < size ? a[i + step] : start + i + step - size; })}};
}

TEST(Burlesque, DefinedBuiltInsAndLazyValuesMatchAModel) {
  Testbed testbed("burlesque");
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& /*trial*/, Random& random) {
    for (const auto make : {cases_of_blocks, cases_of_text, cases_of_endless_values}) {
      for (const auto& [code, line] : make(random)) {
        for (const Outcome& outcome : testbed.run({.source = {"case", code}}))
          RC_ASSERT(fmt::format("{} gives {}", code, outcome.output) ==
                    fmt::format("{} gives {}\n", code, line));
      }
    }
  }));
}

}  // namespace
}  // namespace burdiff::props
