// Bur's programs for `burdiff bench`. They have no comments and set each variable before they read it, so
// that a young engine can run them too.
#pragma once

#include "fuzz/kit/shapes.h"

namespace burdiff::bur {

std::vector<Shape> shapes();

/// Counted loops, in every spelling.
Loops loops();

/// The loop with these options, each written as CHOICE=OPTION, and otherwise the plainest.
Shape loop_spelt(const std::vector<std::string>& options);

/// `inc` and `dec` in their plainest spelling. Each takes its operand from the stack.
std::string plain_steps();

/// A program whose main runs `statements`, and then shows that `variable` holds `value`. Under the portable
/// profile it prints 1 for that, since engines write large numbers in their own ways.
SizedProgram showing_value(const std::string& functions, const std::string& statements,
                           const std::string& variable, std::int64_t value, Profile profile);

}  // namespace burdiff::bur
