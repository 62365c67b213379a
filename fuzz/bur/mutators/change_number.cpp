// #2147483648!   ->   #2147483647.9999998!
// A number becomes a neighbour, or another number altogether.
#include <cmath>

#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

void change_number(Program& program, Random& random) {
  const auto place = any_instruction(
      program, random, [](const Operation& operation) { return std::holds_alternative<Push>(operation); });
  if (!place) return;
  double& value = std::get<Push>(program.functions[place->function].body[place->begin].operation).value;
  const double direction = random.pick({-1.0, 1.0});
  const double changed =
      random.one_in(3) ? any_number(random)
                       : random.pick({value + direction, value + direction / 2, -value, value * 2, value / 2,
                                      value * 10, value / 10, std::nextafter(value, direction * HUGE_VAL)});
  if (std::isfinite(changed)) value = changed;
}

}  // namespace burdiff::bur::mutators
