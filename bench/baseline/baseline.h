// The yardstick: the strategy of the Bur-to-C compiler by the language's author. Word-for-word C at gcc -O3,
// checked push and pop on heap arrays, rand() % 2 for a coin, fflush after a print, and each self-call as
// do ... while. The last is unsound, and is kept: code after a self-call runs once, not once a level.
#pragma once

#include <string>

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur::baseline {

inline constexpr const char* kCompiler = "gcc -O3";

/// The C function that runs the program: void (FILE *output).
inline constexpr const char* kEntry = "run_program";

std::string translate(const Program& program);

}  // namespace burdiff::bur::baseline
