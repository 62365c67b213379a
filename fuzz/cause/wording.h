// Causes in words.
#pragma once

#include "fuzz/cause/cause.h"
#include "fuzz/kit/kit.h"

namespace burdiff {

/// "dividing by zero, and printing a fraction"
std::string rules_in_words(const RuleTable& table, const RuleSet& rules);
/// "no plain call is inlined, or when loads are used at once", which completes "right when".
std::string rewrites_in_words(const Kit& kit, RewriteSet rewrites);

/// What was seen, and what cures it: "prints too little; right when each loop has a second call site".
std::string title_of(const Cause& cause, Manner manner);

/// A note for a cause that has earlier passes.
std::string earlier_passes_in_words(const Cause& cause);
/// A note for a program that was run with some passes off.
std::string passes_off_in_words(const std::vector<std::string>& passes);

}  // namespace burdiff
