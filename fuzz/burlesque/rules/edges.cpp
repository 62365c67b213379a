#include "fuzz/burlesque/rules/edges.h"

#include <sstream>

namespace burdiff::burlesque {

void Rules::add_edges() {
  std::multimap<std::string, CallRules*> by_label;
  for (auto& [signature, call] : calls) {
    if (signature->types.empty()) continue;
    if (call.use->label() != call.use->name) by_label.emplace(call.use->label(), &call);
    // An edge looks into its arguments, so it is about an endless one only if it names that signature.
    if (std::ranges::any_of(signature->types, tree::is_endless_type)) continue;
    by_label.emplace(call.use->name, &call);
    if (const std::string result = signature->entry->result; result == "Maps" || result == "Spreads")
      by_label.emplace(result, &call);
  }
  for (const auto group : {sequence_edges, order_edges, number_edges, text_edges}) {
    for (EdgeEntry& edge : group()) {
      const RuleId rule = table.add(edge.name, edge.words, group == order_edges ? "Values" : "Built-ins",
                                    std::move(edge.probes));
      const std::size_t start = edge.name.find('/') + 1;
      std::istringstream labels(
          edge.calls != nullptr ? edge.calls : edge.name.substr(start, edge.name.rfind('/') - start));
      for (std::string label; labels >> label;) {
        const auto [first, last] = by_label.equal_range(label);
        if (first == last)
          throw std::logic_error(edge.name + " is about " + label + ", which is no signature");
        for (auto entry = first; entry != last; ++entry)
          (edge.calls != nullptr ? entry->second->shared : entry->second->own).push_back({rule, edge.holds});
      }
    }
  }
  huge_indexes = table.find("count/huge/indexes").value();
  rounded_int = table.find("double/from-int/rounded/over-64-bits").value();
}

}  // namespace burdiff::burlesque
