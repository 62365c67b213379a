#pragma once

#include <string>

#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

/// For a loop with no closed form around one that has: lines of C that run its levels on locals while the
/// coins are owed. They stop before a level that is the last, or is unusual in any way. Empty if it is not
/// such a loop.
std::vector<std::string> straight_loop(const Plan& plan, std::uint32_t function);

}  // namespace burdiff::bur::c
