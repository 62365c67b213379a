#pragma once

#include <cstddef>
#include <vector>

namespace burdiff::typed_bur::c {

/// The successors of each vertex.
using Graph = std::vector<std::vector<std::size_t>>;

/// Names each vertex's strongly connected component, by one of its vertices.
std::vector<std::size_t> components(const Graph& graph);

}  // namespace burdiff::typed_bur::c
