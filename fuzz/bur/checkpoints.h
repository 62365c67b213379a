// Copies of a program that print their state after one instruction, and then go on as before.
//
//     ~@, #2! @f@ !v ;     after @f@:     ~@, #2! @f@  ~$t? ~$t! !v ~$t!  ~$n! !v  !v ;
#pragma once

#include "engines/bur/syntax/ast.h"
#include "fuzz/kit/kit.h"

namespace burdiff::bur {

/// As Kit::checkpoints. Each place gets one copy for the stacks and variables, and one for the coins.
std::vector<Checkpoint> checkpoints(const Program& program, const Trial& trial, std::size_t most);

/// As Kit::echo.
std::optional<std::string> echo(std::span<const std::string> lines);

}  // namespace burdiff::bur
