#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::typed_bur {

/// All the parts' declarations, and one `main` that holds each of their bodies. Nothing if two parts declare
/// one name, or one of them may end its vector early or depends on a fresh machine.
std::optional<std::string> join_mains(std::span<const burdiff::Program* const> parts);

}  // namespace burdiff::typed_bur
