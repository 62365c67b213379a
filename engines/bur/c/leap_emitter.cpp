#include "engines/bur/c/leap_emitter.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace burdiff::bur::c {
namespace {

std::vector<std::int64_t> encode_leap(const Leap& leap) {
  const Path& path = leap.lap.path;
  std::vector<std::int64_t> code;
  const auto add = [&](auto... numbers) { (code.push_back(static_cast<std::int64_t>(numbers)), ...); };
  const auto add_polynomial = [&](const Polynomial& polynomial) {
    add(polynomial.terms.size());
    for (const auto& [factors, coefficient] : polynomial.terms) {
      add(coefficient, factors.size());
      for (const Place place : factors) add(std::distance(path.whole.begin(), path.whole.find(place)));
    }
  };
  const Counted& coins = leap.coins;
  add(path.depths[0], path.depths[1], path.whole.size(), path.guards.size() + 1,
      std::max(leap.lap.degree, 1));
  add(coins.calls, coins.steps, coins.pattern, coins.pattern_length, coins.calls_per_wrong_coin[0],
      coins.calls_per_wrong_coin[1]);
  for (const Place place : path.whole) add(place.area, place.index);
  for (const Place place : path.whole) add_polynomial(path.final_value(place));
  add_polynomial(leap.lap.test);
  for (const auto& [terms, number] : path.guards) {
    Polynomial guard{terms};
    guard.terms[{}] = number;
    add_polynomial(guard);
  }
  return code;
}

}  // namespace

std::string leap_table(std::string_view name, const std::vector<Leap>& leaps) {
  if (leaps.empty()) return "";
  std::string text = fmt::format("static const long long {}[] = {{\n", name);
  for (const Leap& leap : leaps) {
    const std::vector<std::int64_t> code = encode_leap(leap);
    text += fmt::format("  {},{},\n", code.size() + 1, fmt::join(code, ","));
  }
  return text + "  0};\n\n";
}

}  // namespace burdiff::bur::c
