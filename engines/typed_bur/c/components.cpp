// Kosaraju's algorithm, without recursion.
#include "engines/typed_bur/c/components.h"

#include <utility>

namespace burdiff::typed_bur::c {
namespace {

/// Appends the unseen vertices that `root` reaches, in post-order.
void search(const Graph& graph, std::size_t root, std::vector<bool>& seen, std::vector<std::size_t>& order) {
  if (seen[root]) return;
  seen[root] = true;
  std::vector<std::pair<std::size_t, std::size_t>> path{{root, 0}};
  while (!path.empty()) {
    auto& [vertex, edge] = path.back();
    if (edge == graph[vertex].size()) {
      order.push_back(vertex);
      path.pop_back();
    } else if (const std::size_t next = graph[vertex][edge++]; !seen[next]) {
      seen[next] = true;
      path.emplace_back(next, 0);
    }
  }
}

}  // namespace

std::vector<std::size_t> components(const Graph& graph) {
  Graph reversed(graph.size());
  std::vector<bool> seen(graph.size());
  std::vector<std::size_t> order;
  for (std::size_t vertex = 0; vertex < graph.size(); ++vertex) {
    for (const std::size_t next : graph[vertex]) reversed[next].push_back(vertex);
    search(graph, vertex, seen, order);
  }
  seen.assign(graph.size(), false);
  std::vector<std::size_t> component(graph.size());
  for (auto root = order.rbegin(); root != order.rend(); ++root) {
    std::vector<std::size_t> members;
    search(reversed, *root, seen, members);
    for (const std::size_t member : members) component[member] = *root;
  }
  return component;
}

}  // namespace burdiff::typed_bur::c
