// Small operations on syntax trees, for mutators, reduction moves and properties.
#pragma once

#include <array>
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

/// Gives every variable, and every function but main, a short name of its own.
void name_plainly(Program& program);

/// A literal or a variable's value.
bool is_operand(const Instruction& instruction);
/// What holds of b and a when this holds of a and b.
Comparison mirrored(Comparison comparison);
/// Whether a conditional call is made, with `a` on top of `b`.
inline bool compares(double a, Comparison comparison, double b) {
  return std::array{a == b, a > b, a < b, a >= b, a <= b}[static_cast<std::size_t>(comparison)];
}

/// Each instruction is a token, and so are `~@NAME` and `;`.
std::size_t count_tokens(const Program& program);

/// "a" to "z", then "aa", "ab"...
std::string short_name(std::size_t number);

}  // namespace burdiff::bur
