#include "engines/burlesque/vm/endless.h"

#include "engines/burlesque/vm/machine.h"

namespace burdiff::burlesque::vm {

Endless::Endless(Budget& budget, std::size_t bytes) : lease_(budget, bytes) {
  endless_parts = 1;
  ++budget.endless.alive;
}

Endless::~Endless() { --lease_.budget().endless.alive; }

void Endless::release(Endless* endless) {
  EndlessCensus& census = endless->lease_.budget().endless;
  endless->next_to_delete_ = std::exchange(census.to_delete, endless);
  if (std::exchange(census.is_deleting, true)) return;
  while (census.to_delete != nullptr)
    delete std::exchange(census.to_delete, census.to_delete->next_to_delete_);
  census.is_deleting = false;
}

Value ask(Machine& machine, const Value& endless, const Value& index) {
  Value element;
  machine.nested([&] { element = endless.as<Endless>().at(machine, index); });
  return element;
}

Value stretch_of(Machine& machine, const Value& endless, Value first, std::size_t count) {
  // Lazy code may trap or spend the fuel early, so a large count gets its room only as it is needed.
  constexpr std::size_t kMostRoomAhead = 4096;
  Value stretch = empty_like(machine.budget, endless, std::min(count, kMostRoomAhead));
  for (std::size_t i = 0; i < count; ++i) {
    push_back(stretch, ask(machine, endless, first));
    Value one = Value::of_small(1);
    integer::add(machine.budget, first, one);
  }
  return stretch;
}

}  // namespace burdiff::burlesque::vm
