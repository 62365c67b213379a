// Writing around rules that are broken.
#pragma once

#include "engines/bur/syntax/ast.h"
#include "fuzz/kit/kit.h"

namespace burdiff::bur {

/// Rewrites the instructions that use an avoided rule, and changes seed, fuel, names and spelling to suit.
/// False if that was not enough, or the program no longer keeps to the profile or ends as it did.
bool write_around(Trial& trial, const Brief& brief, bool must_print, Random& random);

/// Code that takes a value from the stack, and prints a letter if it is `value`. It needs define_letter.
std::vector<Instruction> show_by_comparison(double value);
/// Adds a function in front of all others.
void define_letter(Program& program);

}  // namespace burdiff::bur
