#pragma once

#include "engines/registry.h"

namespace burdiff {

struct ListedProgram {
  std::string path;
  /// Why it cannot be checked, or "".
  std::string trouble;
};

/// A folder stands for the programs in it, at any depth and through links, in order. Throws Trouble if it has
/// none.
std::vector<ListedProgram> list_programs(const Registry& registry, const std::vector<std::string>& paths);

}  // namespace burdiff
