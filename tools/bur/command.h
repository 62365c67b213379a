#pragma once

#include "engines/registry.h"

namespace burdiff {

/// The `bur` command, over any registry.
int bur_main(const Registry& registry, int count, char** arguments);

}  // namespace burdiff
