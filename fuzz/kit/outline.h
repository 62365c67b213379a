// Mutators and reduction moves for any language whose programs are lists of items in brackets.
#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff {

struct Twig;
using Outline = std::vector<Twig>;

/// An item of a syntax tree, with its spelling. One that has no closing bracket is a leaf.
struct Twig {
  std::string text;
  std::string close;
  Outline inside;
};

struct Grammar {
  std::function<Outline(const Program& program)> outline;
  std::function<std::string(const Outline& twigs)> print;
  /// What the reducer tries in place of an item, the simplest first.
  std::function<std::vector<std::string>(const Twig& twig)> simpler;
  /// A few items that may stand anywhere.
  std::function<std::string(Random& random)> snippet;
};

std::string print_twigs(const Outline& twigs, std::string_view separator);

/// The outermost list, and then each one in brackets.
std::vector<Outline*> lists_in(Outline& twigs);

/// Leaves, and pairs of brackets.
std::size_t count_twigs(const Outline& twigs);

/// Sets `mutate`, `cross` and `count_tokens`.
void add_mutators(Kit& kit, const Grammar& grammar);

/// Appends to `moves`.
void add_moves(Kit& kit, const Grammar& grammar);

}  // namespace burdiff
