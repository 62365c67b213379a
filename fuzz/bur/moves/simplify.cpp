// #-37.25! ~$a! `114 !v.       Each instruction becomes its plainest kin, and each number a rounder one,
// #1! #0! ` !                  so that two cases of one bug come to look alike.
#include <fmt/core.h>

#include <cmath>

#include "fuzz/bur/moves/moves.h"

namespace burdiff::bur {
namespace {

/// What may replace an instruction together with the `operands` before it.
struct Shortening {
  std::size_t operands = 0;
  std::vector<Operation> operations;
};

std::vector<Shortening> shortenings_at(const Body& body, std::size_t at) {
  const Operation& operation = body[at].operation;
  const bool has_operands = at >= 2 && is_operand(body[at - 1]) && is_operand(body[at - 2]);
  std::vector<Shortening> shortenings;
  if (std::holds_alternative<Load>(operation)) shortenings = {{0, {Push{0}}}, {0, {Push{1}}}};
  if (std::holds_alternative<Store>(operation)) shortenings = {{0, {Print{}}}};
  if (const auto* print = std::get_if<Print>(&operation)) {
    shortenings = {
        {0, {Print{}}}, {0, {Print{print->as_byte, false}}}, {0, {Print{false, print->line_feed}}}};
  }
  if (const auto* call = std::get_if<Call>(&operation)) {
    shortenings = {{0, {Push{0}}}, {0, {Push{0}, Divide{}, Fetch{}}}};
    if (call->function > 0) shortenings.push_back({0, {Call{0}}});
  }
  if (const auto* call = std::get_if<CallIf>(&operation)) {
    shortenings = {{has_operands ? 2U : 0U, {Call{call->function}}}, {0, {Call{call->function}}}};
    for (int i = 0; i < static_cast<int>(call->comparison); ++i)
      shortenings.push_back({0, {CallIf{static_cast<Comparison>(i), call->function}}});
    if (has_operands) {
      shortenings.push_back({2, {Push{0}, Push{0}, CallIf{Comparison::equal, call->function}}});
      shortenings.push_back({2, {Push{0}, Push{1}, CallIf{Comparison::greater, call->function}}});
      for (const auto& [b, a] : {std::pair{0.0, 0.0}, {0, 1}, {1, 0}})
        shortenings.push_back({2, {Push{b}, Push{a}, *call}});
    }
  }
  if (const auto* divide = std::get_if<Divide>(&operation)) {
    shortenings = {{0, {Divide{}}}};
    if (has_operands) {
      shortenings.push_back({2, {body[at - 1].operation, body[at - 2].operation, Divide{}}});
      for (const auto& [b, a] : {std::pair{0.0, 0.0}, {0, 1}, {1, 0}, {1, 1}, {1, 2}, {1, 3}, {1, 1e-310}}) {
        shortenings.push_back({2, {Push{b}, Push{a}, Divide{}}});
        if (divide->reversed) shortenings.push_back({2, {Push{b}, Push{a}, *divide}});
      }
    }
  }
  return shortenings;
}

double rounded_to(double value, int digits) {
  return std::strtod(fmt::format("{:.{}e}", value, digits - 1).c_str(), nullptr);
}

}  // namespace

Candidate simplify_instructions(const Program& program, std::size_t number) {
  constexpr std::size_t kMostShortenings = 16;
  const auto place = place_of(program, number / kMostShortenings);
  if (!place) return std::nullopt;
  const std::vector<Shortening> shortenings =
      shortenings_at(program.functions[place->function].body, place->index);
  if (number % kMostShortenings >= shortenings.size()) return kNotApplicable;
  const Shortening& shortening = shortenings[number % kMostShortenings];
  Body replacement;
  for (const Operation& operation : shortening.operations) replacement.push_back({operation, {}});
  Program smaller = program;
  replace_range(smaller.functions[place->function].body, place->index - shortening.operands,
                shortening.operands + 1, replacement);
  return print(smaller);
}

Candidate simplify_numbers(const Program& program, std::size_t number) {
  constexpr std::size_t kChoices = 14;
  const auto place = place_of(program, number / kChoices);
  if (!place) return std::nullopt;
  const auto* push = std::get_if<Push>(&program.functions[place->function].body[place->index].operation);
  if (push == nullptr) return kNotApplicable;
  const double value = push->value;
  const std::array<double, kChoices> choices{0,
                                             1,
                                             2,
                                             -1,
                                             9,
                                             0.1,
                                             std::abs(value),
                                             std::trunc(value),
                                             rounded_to(value, 1),
                                             rounded_to(value, 2),
                                             rounded_to(value, 6),
                                             rounded_to(std::copysign(std::sqrt(std::abs(value)), value), 1),
                                             std::trunc(value / 2),
                                             std::trunc(value * 0.9)};
  if (!std::isfinite(choices[number % kChoices])) return kNotApplicable;
  Program smaller = program;
  smaller.functions[place->function].body[place->index].operation = Push{choices[number % kChoices]};
  return print(smaller);
}

}  // namespace burdiff::bur
