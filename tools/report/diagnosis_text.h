#pragma once

#include <string>

#include "fuzz/kit/rules.h"
#include "fuzz/oracle/diagnosis.h"

namespace burdiff {

/// Indented lines: who stands against whom, what each printed, the source line, the pass, and the command.
std::string diagnosis_text(const Diagnosis& diagnosis, std::string_view file, std::string_view reproduce,
                           std::span<const Rule* const> likely_rules = {});

/// What to try about an engine that does not answer the same each time, or "".
std::string unsteadiness_advice(const Diagnosis& diagnosis);

/// Lines on where the two runs part, or "".
std::string parting_text(const Diagnosis& diagnosis);

/// Each line of `text`, indented and ended by a line feed.
std::string indented(std::string_view text, std::string_view indent = "  ");

}  // namespace burdiff
