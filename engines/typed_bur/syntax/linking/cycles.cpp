// Kosaraju's strongly connected components, without recursion.
#include "engines/typed_bur/syntax/linking/cycles.h"

namespace burdiff::typed_bur {
namespace {

using Graph = std::vector<std::vector<std::size_t>>;

/// Appends the unseen vertices that `start` reaches, each after those that it leads to.
void search(const Graph& graph, std::size_t start, std::vector<bool>& seen, std::vector<std::size_t>& order) {
  if (seen[start]) return;
  seen[start] = true;
  for (std::vector<std::pair<std::size_t, std::size_t>> path{{start, 0}}; !path.empty();) {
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

std::vector<bool> on_cycles(const Graph& successors) {
  std::vector<bool> cyclic(successors.size());
  std::vector<bool> seen(successors.size());
  std::vector<std::size_t> order;
  Graph predecessors(successors.size());
  for (std::size_t vertex = 0; vertex < successors.size(); ++vertex) {
    search(successors, vertex, seen, order);
    for (const std::size_t next : successors[vertex]) {
      predecessors[next].push_back(vertex);
      if (next == vertex) cyclic[vertex] = true;
    }
  }
  seen.assign(seen.size(), false);
  for (auto vertex = order.rbegin(); vertex != order.rend(); ++vertex) {
    std::vector<std::size_t> component;
    search(predecessors, *vertex, seen, component);
    if (component.size() < 2) continue;
    for (const std::size_t member : component) cyclic[member] = true;
  }
  return cyclic;
}

}  // namespace burdiff::typed_bur
