#include "engines/bur/vm/lifting/formula.h"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cmath>

namespace burdiff::bur::vm {
namespace {

/// False for a fraction, for -0, and for anything too large. The bounds then see to the rest.
bool to_whole(double value, std::int64_t& whole) {
  if (!(std::fabs(value) < 0x1p62)) return false;
  whole = static_cast<std::int64_t>(value);
  return std::bit_cast<std::uint64_t>(static_cast<double>(whole)) == std::bit_cast<std::uint64_t>(value);
}

std::int64_t floor_quotient(std::int64_t a, std::int64_t b) {
  return b <= 0 ? 0 : a / b - (a % b < 0 ? 1 : 0);
}

}  // namespace

// clang-format off
// NOLINTNEXTLINE(bugprone-macro-parentheses): it is a statement.
#define NEXT() goto *kHandlers[static_cast<std::size_t>((++at)->op)]
#define YIELD(succeeded)                                                              \
  if (!(succeeded) || value < at->least || value > at->most) [[unlikely]] return false; \
  r[at->result] = value;                                                              \
  NEXT()

bool Formula::run(double* variables, Stack<double>& stack) {
#define HANDLER_ADDRESS(name, listing) &&on_##name,
  static const void* const kHandlers[] = {BUR_VM_FORMULA_OPCODES(HANDLER_ADDRESS)};
#undef HANDLER_ADDRESS
  if (stack.size() < popped || !stack.reserve(pushed)) return false;
  std::int64_t* const r = registers.data();
  const double* const old_end = stack.end();
  double* const new_end = stack.end() - popped + pushed;
  const Instruction* at = code.data();
  std::int64_t value = 0;
  std::uint64_t trips_left = most_trips;
  goto *kHandlers[static_cast<std::size_t>(at->op)];

on_take_variable: YIELD(to_whole(variables[at->a], value));
on_take_slot:     YIELD(to_whole(*(old_end - 1 - at->a), value));
on_take_back:     value = r[at->a]; YIELD(true);
on_add:           YIELD(!__builtin_add_overflow(r[at->a], r[at->b], &value));
on_multiply_add:  YIELD(!__builtin_mul_overflow(r[at->a], r[at->b], &value) && !__builtin_add_overflow(value, r[at->c], &value));
on_floor:         value = floor_quotient(r[at->a], r[at->b]); YIELD(true);
on_halve:         value = r[at->a] >> at->b; YIELD(true);
on_largest:       value = std::max(std::abs(r[at->a]), std::abs(r[at->b])); YIELD(true);
on_positive:      value = r[at->a] > 0 ? 1 : 0; YIELD(true);
on_zero:          value = r[at->a] == 0 ? 1 : 0; YIELD(true);
on_real_variable: reals[at->result] = variables[at->a]; NEXT();
on_real_slot:     reals[at->result] = *(old_end - 1 - at->a); NEXT();
on_real_quotient: reals[at->result] = static_cast<double>(r[at->a]) / static_cast<double>(r[at->b]) + static_cast<double>(r[at->c]); NEXT();
on_put_variable:  variables[at->result] = static_cast<double>(r[at->b] = r[at->a]); NEXT();
on_put_slot:      *(new_end - 1 - at->result) = static_cast<double>(r[at->b] = r[at->a]); NEXT();
on_put_real_variable: variables[at->result] = reals[at->a]; NEXT();
on_put_real_slot: *(new_end - 1 - at->result) = reals[at->a]; NEXT();
on_again:
  if (r[at->a] == 0) goto on_done;
  if (--trips_left == 0) return false;
  at = code.data() + at->b;
  goto *kHandlers[static_cast<std::size_t>(at->op)];
on_done:
  stack.resize(stack.size() - popped + pushed);
  return true;
}
// clang-format on

#undef NEXT
#undef YIELD

std::string Formula::listing(const Program& program) const {
  constexpr std::array kListings{
#define BUR_VM_FORMULA_LISTING(name, listing) listing,
      BUR_VM_FORMULA_OPCODES(BUR_VM_FORMULA_LISTING)
#undef BUR_VM_FORMULA_LISTING
  };
  const auto name = [&](std::uint32_t variable) {
    return variable < program.variables.size() ? escape(program.variables[variable]) : "";
  };
  std::string text;
  for (std::size_t i = 0; i < registers.size(); ++i) {
    if (registers[i] != 0) text += fmt::format("  r{} is {}\n", i, registers[i]);
  }
  for (const Instruction& each : code) {
    text += "  " + fmt::format(fmt::runtime(kListings[static_cast<std::size_t>(each.op)]),
                               fmt::arg("r", each.result), fmt::arg("a", each.a), fmt::arg("b", each.b),
                               fmt::arg("c", each.c), fmt::arg("v", name(each.a)),
                               fmt::arg("w", name(each.result)));
    text += each.op <= Op::zero ? fmt::format(", from {} to {}\n", each.least, each.most) : "\n";
  }
  return text;
}

}  // namespace burdiff::bur::vm
