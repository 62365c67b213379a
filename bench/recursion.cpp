// recursion/SHAPE/ENGINE/DEPTH. The programs count by dividing, so that no engine can skip their levels and
// what is measured is the recursion itself.
#include <fmt/core.h>

#include <cmath>

#include "bench/suites.h"

namespace burdiff::bench {
namespace {

constexpr double kRatio = 1.000001;

struct Shape {
  const char* name;
  /// What follows the division of v. If the shape returns, each level divides w on the way back.
  const char* rest;
  bool returns;
};

constexpr std::array kShapes{
    Shape{"tail", "#1! ~$v! ‽(f*", false},
    Shape{"non-tail", "#1! ~$v! ‽(f* @back@", true},
    // The sign of s alternates, so levels take the two sites in turn.
    Shape{"branching", "~$s! #-1! `? ~$s?  #1! ~$v! ~$s! `? ‽(f*  #-1! ~$v! ~$s! `? ‽)f*  @back@", true},
};

void time_recursion(benchmark::State& state, const Language& language, const Contender& contender,
                    const Shape& shape) {
  const double start = std::pow(kRatio, static_cast<double>(state.range(0)) - 0.5);
  double v = start;
  double w = 1;
  while (v > 1) {
    v /= kRatio;
    w /= kRatio;
  }
  const std::string text = fmt::format(
      "~@back ~$w! #{0}! `? ~$w? ;\n~@f ~$v! #{0}! `? ~$v? {1} ;\n"
      "~@, #{2}! ~$v? #1! ~$w? #1! ~$s? @f@ ~${3}! ! ;",
      kRatio, shape.rest, start, shape.returns ? "w" : "v");
  time_runs(state, language, contender, {.source = {shape.name, text}}, [&](const std::string& output) {
    return std::strtod(output.c_str(), nullptr) == (shape.returns ? w : v);
  });
  state.SetComplexityN(state.range(0));
}

}  // namespace

void add_recursion(const Setting& setting) {
  const Language& language = setting.registry.language("bur");
  for (const Shape& shape : kShapes) {
    for (const Contender& contender : setting.lineup(language)) {
      add(fmt::format("recursion/{}/{}", shape.name, name_of(contender)),
          [&, contender](benchmark::State& state) { time_recursion(state, language, contender, shape); })
          ->RangeMultiplier(10)
          ->Range(1000, 100'000'000)
          ->Complexity();
    }
  }
}

}  // namespace burdiff::bench
