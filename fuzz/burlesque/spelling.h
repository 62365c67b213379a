// The rules that a piece of text uses by the way it is written.
#pragma once

#include "fuzz/burlesque/rules.h"

namespace burdiff::burlesque {

/// Text that does not parse uses none. Names in text that `ps` reads count only once they run.
void mark_spelling(std::u32string_view text, bool with_names, RuleSet& used);

}  // namespace burdiff::burlesque
