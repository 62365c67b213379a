// The rules that turning values into text uses.
#pragma once

#include "fuzz/burlesque/rules.h"

namespace burdiff::burlesque {

/// As at the end of a run.
void mark_printing(const std::vector<tree::Value>& stack, RuleSet& used);

/// As by `Sh`.
void mark_text_of(const tree::Value& value, RuleSet& used);

}  // namespace burdiff::burlesque
