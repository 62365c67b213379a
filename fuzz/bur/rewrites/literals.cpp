// Rewrites that hide literals from constant folding. Each becomes a variable that is set out of sight:
//
//     ~$x! #4! `      becomes      ~$x! ~$four! `
#include "fuzz/bur/rewrites/rewrites.h"

namespace burdiff::bur::rewrites {
namespace {

/// Hides each literal, zero or not, that is one of the operands just before an instruction of this kind.
template <typename Consumer>
void hide_operands(Patch& patch, std::size_t operands, bool zeros) {
  patch.each_instruction([&](std::uint32_t function, std::size_t index, const Instruction& instruction) {
    if (!std::holds_alternative<Consumer>(instruction.operation)) return;
    const Body& body = patch.program.functions[function].body;
    for (std::size_t back = 1; back <= std::min(operands, index) && is_operand(body[index - back]); ++back) {
      const auto* literal = std::get_if<Push>(&body[index - back].operation);
      if (literal != nullptr && (zeros || literal->value != 0)) patch.hide_literal(function, index - back);
    }
  });
}

}  // namespace

void hide_divisors(Patch& patch) { hide_operands<Divide>(patch, 2, false); }

void hide_compared_literals(Patch& patch) { hide_operands<CallIf>(patch, 2, true); }

void hide_stored_literals(Patch& patch) { hide_operands<Store>(patch, 1, true); }

void hide_zeros(Patch& patch) {
  patch.each_instruction([&](std::uint32_t function, std::size_t index, const Instruction& instruction) {
    const auto* literal = std::get_if<Push>(&instruction.operation);
    if (literal != nullptr && literal->value == 0) patch.hide_literal(function, index);
  });
}

}  // namespace burdiff::bur::rewrites
