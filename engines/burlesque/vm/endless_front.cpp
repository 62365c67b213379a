#include "engines/burlesque/vm/endless_front.h"

#include "engines/burlesque/vm/elements.h"
#include "engines/burlesque/vm/endless.h"

namespace burdiff::burlesque::vm {
namespace {

using integer::with;

/// The elements of `source` from `offset` on. The source is neither Shifted nor Fronted.
struct Shifted final : Endless {
  Shifted(Budget& run_budget, Value whole, Value count)
      : Endless(run_budget, sizeof(Shifted)), source(std::move(whole)), offset(std::move(count)) {}

  Value at(Machine& machine, const Value& index) override {
    return source.as<Endless>().at(machine, with(integer::add, budget(), index, offset));
  }

  Value source;
  Value offset;
};

/// The elements of `block` from `first` on, and then those of `rest`. In a chain of these each front is over
/// twice as long as the one before, so the chain is short.
struct Fronted final : Endless {
  Fronted(Budget& run_budget, Value elements, std::size_t start, Value more)
      : Endless(run_budget, sizeof(Fronted)),
        block(std::move(elements)),
        first(start),
        rest(std::move(more)) {}

  [[nodiscard]] List::View front() const { return List::view(block).subspan(first); }

  Value at(Machine& machine, const Value& index) override;

  Value block;
  std::size_t first;
  Value rest;
};

template <typename Kind>
const Kind* as_kind(const Value& endless) {
  return dynamic_cast<const Kind*>(&endless.as<Endless>());
}

/// Moves past each front that the index lies beyond, and lowers the index to match. Gives what is left.
const Value& pass_fronts(Budget& budget, const Value& endless, Value& index) {
  const Value* left = &endless;
  while (const auto* const fronted = as_kind<Fronted>(*left)) {
    Value length = Value::of_size(fronted->front().size());
    if (integer::compare(index, length) < 0) break;
    integer::subtract(budget, index, length);
    left = &fronted->rest;
  }
  return *left;
}

Value Fronted::at(Machine& machine, const Value& index) {
  const List::View own = front();
  if (integer::count(index, own.size()) < own.size()) return own[index.small()];
  Value further = with(integer::subtract, budget(), index, Value::of_size(own.size()));
  const Value& left = pass_fronts(budget(), rest, further);
  return left.as<Endless>().at(machine, further);
}

}  // namespace

Value dropped(Budget& budget, const Value& endless, Value count) {
  if (integer::sign(count) <= 0) return endless;
  const Tag tag = endless.tag();
  const Value& left = pass_fronts(budget, endless, count);
  if (count.is_small(0)) return left.retagged(tag);
  if (const auto* const fronted = as_kind<Fronted>(left)) {
    return Value::make<Fronted>(tag, budget, fronted->block, fronted->first + count.small(), fronted->rest);
  }
  if (const auto* const shifted = as_kind<Shifted>(left)) {
    return Value::make<Shifted>(tag, budget, shifted->source,
                                with(integer::add, budget, count, shifted->offset));
  }
  return Value::make<Shifted>(tag, budget, left, std::move(count));
}

Value prepended(Budget& budget, Value block, const Value& endless) {
  if (length_of(block) == 0) return endless;
  const Value* rest = &endless;
  while (const auto* const fronted = as_kind<Fronted>(*rest)) {
    if (fronted->front().size() > 2 * length_of(block)) break;
    List::edit(block).append(fronted->front());
    rest = &fronted->rest;
  }
  return Value::make<Fronted>(endless.tag(), budget, std::move(block), std::size_t{0}, *rest);
}

}  // namespace burdiff::burlesque::vm
