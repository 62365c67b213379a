// Short runs of instructions that do one thing, and the test of whether an instruction can run.
#pragma once

#include "engines/hurgusburgus/tree/deque.h"
#include "fuzz/kit/random.h"

namespace burdiff::hurgusburgus {

inline constexpr std::size_t kPhraseKinds = 16;

/// `{}` in a phrase stands for code that is yet to be written.
std::string phrase(std::size_t kind, Random& random);

/// How often each kind is drawn in one program.
std::vector<int> draw_phrase_weights(Random& random);

bool would_trap(const Instruction& instruction, const tree::Deque& deque);

}  // namespace burdiff::hurgusburgus
