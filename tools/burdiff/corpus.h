#pragma once

#include "engines/registry.h"
#include "fuzz/kit/kit.h"

namespace burdiff {

/// The programs of --corpus, with the seed, fuel and input that they state. It names on standard error each
/// that it leaves out. Throws Trouble if there are paths, and no program of this language in them.
std::vector<Trial> load_corpus(const Registry& registry, const Language& language, const Kit& kit,
                               const std::vector<std::string>& paths);

}  // namespace burdiff
