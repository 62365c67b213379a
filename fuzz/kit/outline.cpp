#include "fuzz/kit/outline.h"

namespace burdiff {
namespace {

Nodes::iterator any_gap(Nodes& list, Random& random) { return list.begin() + random.below(list.size() + 1); }

/// Up to a few neighbours, and now and then many.
std::pair<Nodes::iterator, Nodes::iterator> any_run(Nodes& list, Random& random) {
  const std::size_t most = random.one_in(8) ? list.size() : 3;
  const std::size_t count = std::min(1 + random.below(most), list.size());
  const auto first = list.begin() + random.below(list.size() - count + 1);
  return {first, first + count};
}

void graft(Nodes& nodes, Nodes donor, Random& random) {
  const auto [first, last] = any_run(*random.pick(lists_in(donor)), random);
  Nodes& list = *random.pick(lists_in(nodes));
  list.insert(any_gap(list, random), first, last);
}

void mutate_nodes(Nodes& nodes, const Grammar& grammar, Random& random) {
  Nodes& list = *random.pick(lists_in(nodes));
  const auto [first, last] = any_run(list, random);
  switch (first == last ? 0 : random.below(6)) {
    case 0: list.insert(first, {grammar.snippet(random)}); break;
    case 1: list.insert(list.erase(first, last), {grammar.snippet(random)}); break;
    case 2: list.erase(first, last); break;
    case 3: std::iter_swap(first, list.begin() + random.below(list.size())); break;
    case 4: graft(nodes, nodes, random); break;
    default:
      if (const auto others = grammar.simpler(*first); !others.empty()) *first = {random.pick(others)};
  }
}

}  // namespace

std::string print_nodes(const Nodes& nodes, std::string_view separator) {
  std::string text;
  for (const Node& node : nodes) {
    if (&node != nodes.data()) text += separator;
    text += node.text + print_nodes(node.inside, separator) + node.close;
  }
  return text;
}

std::vector<Nodes*> lists_in(Nodes& nodes) {
  std::vector<Nodes*> lists{&nodes};
  for (std::size_t i = 0; i < lists.size(); ++i) {
    for (Node& node : *lists[i]) {
      if (!node.close.empty()) lists.push_back(&node.inside);
    }
  }
  return lists;
}

std::size_t count_nodes(const Nodes& nodes) {
  std::size_t count = nodes.size();
  for (const Node& node : nodes) count += count_nodes(node.inside);
  return count;
}

void add_mutators(Kit& kit, const Grammar& grammar) {
  kit.count_tokens = [=](const Program& program) { return count_nodes(grammar.outline(program)); };
  kit.mutate = [=](const Program& program, Random& random) {
    Nodes nodes = grammar.outline(program);
    do mutate_nodes(nodes, grammar, random);
    while (random.one_in(3));
    return grammar.print(nodes);
  };
  kit.cross = [=](const Program& program, const Program& donor, Random& random) {
    Nodes nodes = grammar.outline(program);
    graft(nodes, grammar.outline(donor), random);
    return grammar.print(nodes);
  };
}

}  // namespace burdiff
