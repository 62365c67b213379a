// Typed Bur's own reduction moves. The reducer drops what the checker refuses, so every step stays well
// typed.
#pragma once

#include "fuzz/kit/outline.h"

namespace burdiff::typed_bur {

Outline outline_of(const burdiff::Program& program);

/// A declaration a line.
std::string print_outline(const Outline& twigs);

std::vector<Move> typed_moves();

}  // namespace burdiff::typed_bur
