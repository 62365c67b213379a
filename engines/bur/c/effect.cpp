#include <bit>

#include "engines/bur/c/symbolic.h"

namespace burdiff::bur::c {

bool Term::same_as(const Term& other) const {
  if (kind != other.kind || kind == Kind::obscure) return false;
  if (kind == Kind::constant)
    return std::bit_cast<std::uint64_t>(value) == std::bit_cast<std::uint64_t>(other.value);
  return place == other.place && offset == other.offset;
}

Term Effect::at(Place place) const {
  if (place.area == Area::variables) {
    const auto found = variables.find(place.index);
    return found == variables.end() ? Term::entry_of(place) : found->second;
  }
  const Stack& stack = stacks[static_cast<int>(place.area)];
  if (place.index < stack.pushed.size()) return stack.pushed[stack.pushed.size() - 1 - place.index];
  return Term::entry_of({place.area, place.index - stack.growth()});
}

std::vector<Place> Effect::written() const {
  std::vector<Place> places;
  for (const Area area : {Area::main, Area::math}) {
    for (std::uint32_t index = 0; index < stacks[static_cast<int>(area)].pushed.size(); ++index)
      places.push_back({area, index});
  }
  for (const auto& [index, term] : variables) places.push_back({Area::variables, index});
  return places;
}

void Effect::cover(const Effect& other) {
  for (const Area area : {Area::main, Area::math}) {
    Stack& stack = stacks[static_cast<int>(area)];
    while (stack.popped < other.stacks[static_cast<int>(area)].popped) {
      stack.pushed.insert(stack.pushed.begin(), Term::entry_of({area, stack.popped++}));
    }
  }
  for (const auto& [index, term] : other.variables)
    variables.try_emplace(index, Term::entry_of({Area::variables, index}));
}

}  // namespace burdiff::bur::c
