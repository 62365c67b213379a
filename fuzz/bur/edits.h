// Small operations on syntax trees, for mutators, reduction moves and properties.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur {

using Body = std::vector<Instruction>;

/// The field that names the called function or the variable, or null.
std::uint32_t* callee_in(Instruction& instruction);
const std::uint32_t* callee_in(const Instruction& instruction);
std::uint32_t* variable_in(Instruction& instruction);

bool calls_itself(const Program& program, std::uint32_t function);

/// Removes a function other than main, and every call of it.
void remove_function(Program& program, std::uint32_t function);

/// Inserts a function, and keeps every call pointing where it did. Calls in the new body are left as they
/// are.
void insert_function(Program& program, std::uint32_t at, Function function);

/// "a" to "z", then "aa", "ab"...
std::string short_name(std::size_t number);

}  // namespace burdiff::bur
