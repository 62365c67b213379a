#include "engines/burlesque/vm/endless.h"

#include "engines/burlesque/vm/elements.h"

namespace burdiff::burlesque::vm {

Endless::Endless(Budget& budget, Value start, Value pattern)
    : lease_(budget, sizeof(Endless)), start_(std::move(start)), pattern_(std::move(pattern)) {
  // So that nothing can hold it.
  weight = budget.total();
}

Value Endless::counting(Budget& budget, Value start, Value step) {
  return Value::make<Endless>(Tag::endless_block, budget, std::move(start), std::move(step));
}

Value Endless::cycling(Budget& budget, Value cycle) {
  require_elements(cycle);
  const Tag tag = cycle.is(Tag::string) ? Tag::endless_string : Tag::endless_block;
  return Value::make<Endless>(tag, budget, Value(), std::move(cycle));
}

Value Endless::at(const Value& index) const {
  return pattern_.is_int() ? advanced(index) : element_at(pattern_, advanced(index).small());
}

Value Endless::after(const Value& count) const {
  const Tag tag = pattern_.is(Tag::string) ? Tag::endless_string : Tag::endless_block;
  return Value::make<Endless>(tag, lease_.budget(), advanced(count), pattern_);
}

Value Endless::advanced(const Value& count) const {
  using integer::with;
  Budget& budget = lease_.budget();
  if (pattern_.is_int())
    return with(integer::add, budget, with(integer::multiply, budget, count, pattern_), start_);
  return with(integer::modulo, budget, with(integer::add, budget, count, start_),
              Value::of_size(length_of(pattern_)));
}

}  // namespace burdiff::burlesque::vm
