// Choosing where a mutator acts, and what it puts there.
#pragma once

#include <functional>
#include <optional>

#include "fuzz/bur/edits.h"
#include "fuzz/kit/random.h"

namespace burdiff::bur::mutators {

/// The instructions of one function from `begin` up to `end`.
struct Stretch {
  std::uint32_t function = 0;
  std::ptrdiff_t begin = 0;
  std::ptrdiff_t end = 0;
};

/// Usually short, and perhaps empty. Long functions are chosen more often.
Stretch any_stretch(const Program& program, Random& random);

/// One instruction for which `wanted` holds.
std::optional<Stretch> any_instruction(const Program& program, Random& random,
                                       const std::function<bool(const Operation&)>& wanted);

Body copy_of(const Program& program, Stretch stretch);
void replace(Program& program, Stretch stretch, const Body& body);

/// A function that `caller` may call: itself, or one above it.
std::uint32_t any_callee(std::uint32_t caller, Random& random);
/// One of the program's variables, or now and then a new one.
std::uint32_t any_variable(Program& program, Random& random);
Comparison any_comparison(Random& random);
/// Finite, and often at an edge of arithmetic or of printing.
double any_number(Random& random);

std::uint32_t add_variable(Program& program);
std::string unused_function_name(const Program& program);

}  // namespace burdiff::bur::mutators
