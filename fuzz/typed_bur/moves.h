// Typed Bur's own reduction moves. The reducer drops what the checker refuses, so every step stays well
// typed.
#pragma once

#include "fuzz/kit/outline.h"

namespace burdiff::typed_bur {

Outline outline_of(const burdiff::Program& program);

/// A declaration a line.
std::string print_outline(const Outline& twigs);

/// The lists in square brackets.
std::vector<Outline*> blocks_in(Outline& twigs);
bool is_main(const Twig& twig);

/// The coarse ones, which come before the outline's own.
std::vector<Move> typed_moves();

/// (word main [ a b c d ])  ->  (word main [ 1 b c ]), with a run from any block.
std::optional<std::string> promote_run(const burdiff::Program& program, std::size_t number);
/// move @v (r move) -<  ->  drop
std::optional<std::string> replace_run(const burdiff::Program& program, std::size_t number);
/// (struct Pair [a U8]) ... (as Pair) :a  ->  (as U8)
std::optional<std::string> erase_type(const burdiff::Program& program, std::size_t number);

}  // namespace burdiff::typed_bur
