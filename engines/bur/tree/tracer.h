#pragma once

#include "engines/bur/tree/watcher.h"

namespace burdiff::bur::tree {

/// Runs a program, and gives `trace` a line for each instruction with the state that the instruction meets.
Outcome run_traced(const Program& program, const Request& request, Console& console,
                   const std::function<void(std::string_view)>& trace);

}  // namespace burdiff::bur::tree
