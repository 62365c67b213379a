#pragma once

#include <string>
#include <string_view>

namespace burdiff {

/// The first place in an engine's own source code that a line of an error names, as "vm.rs:212", or "". It
/// knows FILE:LINE, and Python's `File "FILE", line LINE`. A place in a run-time's library does not count.
std::string source_place_in(std::string_view line);

}  // namespace burdiff
