#pragma once

#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur {

/// Visits each node of a Body, const or not, and then those inside it.
template <typename Nodes, typename Visit>
void for_each_node(Nodes& body, const Visit& visit) {
  for (auto& node : body) {
    visit(node);
    if (auto* loop = std::get_if<Loop>(&node.form)) {
      for_each_node(loop->test, visit);
      for_each_node(loop->body, visit);
    } else if (auto* choice = std::get_if<Choice>(&node.form)) {
      for (auto& arm : choice->arms) {
        for_each_node(arm.test, visit);
        for_each_node(arm.body, visit);
      }
      for_each_node(choice->otherwise, visit);
    }
  }
}

}  // namespace burdiff::typed_bur
