#pragma once

#include "fuzz/bur/marks.h"

namespace burdiff::bur {

/// The rule that a text uses by being saved in this way. Nothing if that changes no byte of it.
std::optional<RuleId> rule_of_encoding(std::string_view text, Encoding encoding);

/// The rules that a program uses by the way it is written, whatever it does. It must have been parsed from
/// `text`.
void mark_text(Marks& marks, const Program& program, std::string_view text);

/// As many of those as can be told without a tree.
RuleSet rules_in_refused_text(std::string_view text);

}  // namespace burdiff::bur
