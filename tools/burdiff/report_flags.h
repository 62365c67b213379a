#pragma once

#include <string>

#include "tools/flags/flags.h"

namespace burdiff {

/// Adds --json, --html and --junit. A file that a report could not go to is refused as its flag is read.
void add_report_flags(Flags& flags, bool& as_json, std::string& html, std::string& junit);

}  // namespace burdiff
