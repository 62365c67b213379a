#include "engines/typed_bur/syntax/checking/stacks.h"

#include <fmt/core.h>

#include <algorithm>

namespace burdiff::typed_bur {

std::string Stacks::show() const {
  return "(" + names_of(sides[0]) + (sides[1].empty() ? "" : " | " + names_of(sides[1])) + ")";
}

bool Stacks::accept(const Stacks& given) const {
  const auto side_fits = [&](std::size_t i) {
    return std::equal(sides[i].begin(), sides[i].end(), given.sides[i].begin(), given.sides[i].end(),
                      accepts);
  };
  return !given.reachable || (side_fits(0) && side_fits(1));
}

bool Stacks::merge(const Stacks& other) {
  if (reachable && accept(other)) return true;
  if (!other.accept(*this)) return false;
  *this = other;
  return true;
}

void mismatch(const Form& where, const std::string& what, const std::string& expected, const Stacks& found) {
  fault(where, fmt::format("{}: expected {}, but found {}", what, expected, found.show()));
}

}  // namespace burdiff::typed_bur
