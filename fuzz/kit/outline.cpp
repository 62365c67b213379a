#include "fuzz/kit/outline.h"

namespace burdiff {
namespace {

Outline::iterator any_gap(Outline& list, Random& random) {
  return list.begin() + random.below(list.size() + 1);
}

/// Up to a few neighbours, and now and then many.
std::pair<Outline::iterator, Outline::iterator> any_run(Outline& list, Random& random) {
  const std::size_t most = random.one_in(8) ? list.size() : 3;
  const std::size_t count = std::min(1 + random.below(most), list.size());
  const auto first = list.begin() + random.below(list.size() - count + 1);
  return {first, first + count};
}

void graft(Outline& twigs, Outline donor, Random& random) {
  const auto [first, last] = any_run(*random.pick(lists_in(donor)), random);
  Outline& list = *random.pick(lists_in(twigs));
  list.insert(any_gap(list, random), first, last);
}

void mutate_outline(Outline& twigs, const Grammar& grammar, Random& random) {
  Outline& list = *random.pick(lists_in(twigs));
  const auto [first, last] = any_run(list, random);
  switch (first == last ? 0 : random.below(6)) {
    case 0: list.insert(first, {grammar.snippet(random)}); break;
    case 1: list.insert(list.erase(first, last), {grammar.snippet(random)}); break;
    case 2: list.erase(first, last); break;
    case 3: std::iter_swap(first, list.begin() + random.below(list.size())); break;
    case 4: graft(twigs, twigs, random); break;
    default:
      if (const auto others = grammar.simpler(*first); !others.empty()) *first = {random.pick(others)};
  }
}

}  // namespace

std::string print_twigs(const Outline& twigs, std::string_view separator) {
  std::string text;
  for (const Twig& twig : twigs) {
    if (&twig != twigs.data()) text += separator;
    text += twig.text + print_twigs(twig.inside, separator) + twig.close;
  }
  return text;
}

std::vector<Outline*> lists_in(Outline& twigs) {
  std::vector<Outline*> lists{&twigs};
  for (std::size_t i = 0; i < lists.size(); ++i) {
    for (Twig& twig : *lists[i]) {
      if (!twig.close.empty()) lists.push_back(&twig.inside);
    }
  }
  return lists;
}

std::size_t count_twigs(const Outline& twigs) {
  std::size_t count = twigs.size();
  for (const Twig& twig : twigs) count += count_twigs(twig.inside);
  return count;
}

void add_mutators(Kit& kit, const Grammar& grammar) {
  kit.count_tokens = [=](const Program& program) { return count_twigs(grammar.outline(program)); };
  kit.mutate = [=](const Program& program, Random& random) {
    Outline twigs = grammar.outline(program);
    do mutate_outline(twigs, grammar, random);
    while (random.one_in(3));
    return grammar.print(twigs);
  };
  kit.cross = [=](const Program& program, const Program& donor, Random& random) {
    Outline twigs = grammar.outline(program);
    graft(twigs, grammar.outline(donor), random);
    return grammar.print(twigs);
  };
}

}  // namespace burdiff
