// Short runs of instructions that do one thing, and the test of whether an instruction can run.
#pragma once

#include <optional>

#include "engines/hurgusburgus/tree/deque.h"
#include "fuzz/kit/random.h"

namespace burdiff::hurgusburgus {

inline constexpr std::size_t kPhraseKinds = 16;

/// `{}` in a phrase stands for code that is yet to be written.
std::string phrase(std::size_t kind, Random& random);

/// How often each kind is drawn in one program.
std::vector<int> draw_phrase_weights(Random& random);

/// The bytes that `#` would read, if it would find any.
std::optional<std::string> text_for(const tree::Deque& deque);

bool would_trap(const Instruction& instruction, const tree::Deque& deque);

}  // namespace burdiff::hurgusburgus
