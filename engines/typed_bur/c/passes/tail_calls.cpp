// (word down (U8 --) [ dup 0= (when [ drop ] [ 1- down ]) ])
//
// Words that reach one another by tail calls share a C function, in which those calls are `goto`s. So they
// need no stack, whatever the C compiler can do.
#include "engines/typed_bur/c/components.h"
#include "engines/typed_bur/c/plan.h"

#include <set>

namespace burdiff::typed_bur::c {

std::vector<bool> in_tail_position(const Steps& steps) {
  std::vector<bool> last(steps.size());
  // A jump backwards finds its label missing, rightly: a loop has a test still to run.
  std::set<std::size_t> leaving_labels;
  bool leaving = false;
  for (std::size_t at = steps.size(); at-- > 0;) {
    last[at] = leaving;
    switch (steps[at].kind) {
      case Step::Kind::leave: leaving = true; break;
      case Step::Kind::jump: leaving = leaving_labels.contains(steps[at].target); break;
      case Step::Kind::label:
        if (leaving) leaving_labels.insert(steps[at].target);
        break;
      case Step::Kind::mention: break;
      default: leaving = false;
    }
  }
  return last;
}

bool jump_to_tail_calls(Plan& plan) {
  const std::size_t count = plan.steps.size();
  Graph graph(count);
  std::vector<std::pair<std::size_t, Step*>> sites;
  for (std::size_t caller = 0; caller < count; ++caller) {
    const std::vector<bool> last = in_tail_position(plan.steps[caller]);
    for (std::size_t at = 0; at < last.size(); ++at) {
      Step& step = plan.steps[caller][at];
      if (step.kind != Step::Kind::call || !last[at]) continue;
      graph[caller].push_back(step.target);
      sites.emplace_back(caller, &step);
    }
  }
  const std::vector<std::size_t> group = components(graph);
  bool changed = false;
  for (const auto& [caller, step] : sites) {
    if (group[caller] != group[step->target]) continue;
    step->kind = Step::Kind::tail_call;
    changed = true;
  }
  plan.groups.assign(count, {});
  for (std::size_t i = 0; i < count; ++i) {
    if (!plan.steps[i].empty()) plan.groups[group[i]].push_back(i);
  }
  std::erase_if(plan.groups, [](const auto& members) { return members.empty(); });
  return changed;
}

}  // namespace burdiff::typed_bur::c
