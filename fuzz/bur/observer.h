// Which rules a run uses.
#pragma once

#include <map>

#include "engines/bur/syntax/ast.h"
#include "fuzz/kit/kit.h"

namespace burdiff::bur {

/// An instruction that used a rule which it should not have.
struct Offence {
  RuleId rule = 0;
  /// What was on top of the stack, or in the variable that it read.
  double value = 0;
};
using Offences = std::map<const Instruction*, Offence>;

/// Under the portable profile an engine's coins are its own, so the rules are those of several seeds.
Observation observe(const Program& program, const Trial& trial, Profile profile);

/// The same, and it adds the first offence against `avoid` of each instruction.
Observation observe(const Program& program, const Trial& trial, Profile profile, const RuleSet& avoid,
                    Offences& offences);

}  // namespace burdiff::bur
