// The rules that a run uses. Each instruction's are read off the machine before it runs, so the generator can
// ask about one that it has not yet written.
#pragma once

#include "engines/hurgusburgus/tree/machine.h"
#include "fuzz/hurgusburgus/rules.h"
#include "fuzz/kit/kit.h"

namespace burdiff::hurgusburgus {

inline bool is_operator(const Instruction& instruction) {
  return kOperators.find(instruction.symbol) != std::string_view::npos;
}

void mark_spelling(std::string_view text, RuleSet& used);

/// `unread` is the rest of the input.
void mark_instruction(const Instruction& instruction, const tree::Runner& runner, std::string_view unread,
                      RuleSet& used);

/// What it takes for this program to get its turn, whatever it then does.
void mark_turn(const tree::Machine& machine, const tree::Runner& runner, RuleSet& used);

Observation observe(const burdiff::Program& program, const Trial& trial, Profile profile);

}  // namespace burdiff::hurgusburgus
