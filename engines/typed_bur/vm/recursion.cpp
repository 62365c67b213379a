#include "engines/typed_bur/vm/recursion.h"

#include <algorithm>

namespace burdiff::typed_bur::vm {
namespace {

using Graph = std::vector<std::vector<Label>>;

/// Appends the unseen vertices that `root` reaches, each after its successors. Chains of calls can be
/// thousands long, so it does not recurse.
void walk_depth_first(const Graph& graph, Label root, std::vector<bool>& seen, std::vector<Label>& finished) {
  if (seen[root]) return;
  seen[root] = true;
  for (std::vector<std::pair<Label, std::size_t>> path{{root, 0}}; !path.empty();) {
    auto& [vertex, edge] = path.back();
    if (edge == graph[vertex].size()) {
      finished.push_back(vertex);
      path.pop_back();
    } else if (const Label next = graph[vertex][edge++]; !seen[next]) {
      seen[next] = true;
      path.emplace_back(next, 0);
    }
  }
}

/// Kosaraju's algorithm. A component is named after one of its vertices.
std::vector<Label> components_of(const Graph& graph) {
  Graph reversed(graph.size());
  std::vector<bool> seen(graph.size());
  std::vector<Label> order, members, components(graph.size());
  for (Label vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Label next : graph[vertex]) reversed[next].push_back(vertex);
    walk_depth_first(graph, vertex, seen, order);
  }
  std::reverse(order.begin(), order.end());
  seen.assign(graph.size(), false);
  for (const Label root : order) {
    members.clear();
    walk_depth_first(reversed, root, seen, members);
    for (const Label member : members) components[member] = root;
  }
  return components;
}

}  // namespace

Recursion::Recursion(const Program& program, const Assembly& assembly)
    : any_quote_(static_cast<Label>(program.functions.size())) {
  Graph calls(any_quote_ + 1);
  for (const Routine& routine : assembly.routines) {
    if (program.functions[routine.function].address != 0) calls[any_quote_].push_back(routine.function);
    for (const Step& step : routine.steps) {
      if (step.is(Op::jsi)) calls[routine.function].push_back(step.operand);
      if (step.is(Op::jsr)) calls[routine.function].push_back(any_quote_);
    }
  }
  components_ = components_of(calls);
}

bool Recursion::is_recursive_call(const Routine& caller, const Step& step) const {
  if (!step.is(Op::jsi) && !step.is(Op::jsr)) return false;
  return components_[caller.function] == components_[step.is(Op::jsi) ? step.operand : any_quote_];
}

}  // namespace burdiff::typed_bur::vm
