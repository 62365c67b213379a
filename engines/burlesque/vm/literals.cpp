#include "engines/burlesque/vm/literals.h"

#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {
namespace {

struct Evaluation {
  Budget& budget;

  Value operator()(const IntLiteral& literal) const {
    return integer::from_decimal(budget, literal.digits, literal.exponent);
  }
  Value operator()(double real) const { return Value::of_real(real); }
  Value operator()(char32_t character) const { return Value::of_character(character); }
  Value operator()(const std::u32string& text) const { return Text::make(budget, text); }
  Value operator()(Name name) const { return Value::of_name(name); }
  Value operator()(const BlockLiteral& block) const { return block_of(budget, block.items); }
  Value operator()(const Quotation& quotation) const {
    return Value::make<Box>(Tag::quoted, budget, value_of(budget, quotation.items.front()));
  }
};

}  // namespace

Value value_of(Budget& budget, const Item& item) { return std::visit(Evaluation{budget}, item.form); }

Value block_of(Budget& budget, const Items& items) {
  Value block = List::make(budget);
  block.as<List>().reserve(items.size());
  for (const Item& item : items) block.as<List>().push(value_of(budget, item));
  return block;
}

}  // namespace burdiff::burlesque::vm
