// From evidence to a cause. `blame` decides; the other functions tell triage which runs are worth making
// next.
#pragma once

#include "fuzz/cause/evidence.h"

namespace burdiff {

/// The earliest basis that the evidence earns.
Cause blame(const Evidence& evidence, const Kit& kit);

/// The last pass whose removal cured the program, or "".
std::string curing_pass(const Evidence& evidence);
/// The others that cure it, in the same order.
std::vector<std::string> earlier_curing_passes(const Evidence& evidence);
/// The rewrites that cured it, each by itself. None count if a placebo cured it too.
RewriteSet curing_rewrites(const Evidence& evidence);
std::vector<std::string> names_of(const Kit& kit, RewriteSet rewrites);
RewriteSet rewrites_named(const Kit& kit, const std::vector<std::string>& names);

/// The rules that the probes point to and that no other program has cleared, the likeliest first.
std::vector<RuleId> probed_suspects(const Evidence& evidence);
/// Whether some program that does not use the rule has passed. An engine that fails whatever it is given
/// breaks no rule in particular.
bool has_control(const Evidence& evidence, RuleId rule);
/// Whether the program passed in a rewritten form that still uses the rule. Its probes are then not enough.
bool is_in_doubt(const Evidence& evidence, RuleId rule);
/// The single rules, and then the pairs, that every variant which failed alike uses, and that no passing
/// probe or variant does. Only generated programs can prove one.
std::vector<RuleSet> unprobed_suspects(const Evidence& evidence);
/// Whether so many generated programs have passed with these rules that more cannot prove them.
bool is_cleared(const Evidence& evidence, const RuleSet& rules);

}  // namespace burdiff
