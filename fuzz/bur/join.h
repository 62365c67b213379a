#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::bur {

/// See Kit::join.
std::optional<std::string> join(std::span<const burdiff::Program* const> parts);

}  // namespace burdiff::bur
