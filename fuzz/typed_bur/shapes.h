#pragma once

#include "fuzz/kit/shapes.h"

namespace burdiff::typed_bur {

/// Typed Bur's loops, for `burdiff bench`.
std::vector<Shape> shapes();

}  // namespace burdiff::typed_bur
