// Mutators and reduction moves for any language whose programs are lists of items in brackets.
#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff {

struct Node;
using Nodes = std::vector<Node>;

/// An item of a syntax tree, with its spelling. One that has no closing bracket is a leaf.
struct Node {
  std::string text;
  std::string close;
  Nodes inside;
};

struct Grammar {
  std::function<Nodes(const Program& program)> outline;
  std::function<std::string(const Nodes& nodes)> print;
  /// What the reducer tries in place of an item, the simplest first.
  std::function<std::vector<std::string>(const Node& node)> simpler;
  /// A few items that may stand anywhere.
  std::function<std::string(Random& random)> snippet;
};

std::string print_nodes(const Nodes& nodes, std::string_view separator);

/// The outermost list, and then each one in brackets.
std::vector<Nodes*> lists_in(Nodes& nodes);

/// Leaves, and pairs of brackets.
std::size_t count_nodes(const Nodes& nodes);

/// Sets `mutate`, `cross` and `count_tokens`.
void add_mutators(Kit& kit, const Grammar& grammar);

/// Appends to `moves`.
void add_moves(Kit& kit, const Grammar& grammar);

}  // namespace burdiff
