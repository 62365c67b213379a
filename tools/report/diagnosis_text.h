#pragma once

#include <string>

#include "fuzz/oracle/diagnosis.h"

namespace burdiff {

/// Indented lines: who stands against whom, what each printed, the source line, the pass, and the command.
std::string diagnosis_text(const Diagnosis& diagnosis, std::string_view file, std::string_view reproduce);

/// Each line of `text`, indented and ended by a line feed.
std::string indented(std::string_view text, std::string_view indent = "  ");

}  // namespace burdiff
