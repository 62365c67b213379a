#pragma once

#include "engines/registry.h"

namespace burdiff {

/// The `burdiff` command, over any registry: add an engine of your own to it, and call this from main.
int burdiff_main(const Registry& registry, int count, char** arguments);

}  // namespace burdiff
