#pragma once

#include <cstddef>
#include <vector>

namespace burdiff::typed_bur {

/// For each vertex of a graph, whether some path leads from it back to it.
std::vector<bool> on_cycles(const std::vector<std::vector<std::size_t>>& successors);

}  // namespace burdiff::typed_bur
