#include "engines/burlesque/vm/literals.h"

#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/map.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {
namespace {

struct Evaluation {
  Budget& budget;
  Origin origin;

  Value operator()(const IntLiteral& literal) const {
    return integer::from_decimal(budget, literal.digits, literal.exponent);
  }
  Value operator()(double real) const { return Value::of_real(real); }
  Value operator()(char32_t character) const { return Value::of_character(character); }
  Value operator()(const std::u32string& text) const { return Text::make(budget, text); }
  Value operator()(Name name) const {
    return origin == Origin::program ? Value::of_name(name) : Value::of_borrowed_name(name);
  }
  Value operator()(const BlockLiteral& block) const {
    if (block.kind == BlockLiteral::Kind::map) return map_of(block.items);
    return block_of(budget, block.items, origin,
                    block.kind == BlockLiteral::Kind::group ? Tag::group : Tag::block);
  }
  Value operator()(const Quotation& quotation) const {
    return block_of(budget, quotation.items, origin, Tag::quoted);
  }

  [[nodiscard]] Value map_of(const Items& items) const {
    Value map = Map::make(budget, value_of(budget, items.front()));
    for (std::size_t i = 1; i + 1 < items.size(); i += 2) {
      Map::put(map, value_of(budget, items[i]), value_of(budget, items[i + 1]));
    }
    return map;
  }
};

}  // namespace

Value value_of(Budget& budget, const Item& item, Origin origin) {
  return std::visit(Evaluation{budget, origin}, item.form);
}

Value block_of(Budget& budget, const Items& items, Origin origin, Tag tag) {
  Value block = Value::make<List>(tag, budget);
  block.as<List>().reserve(items.size());
  for (const Item& item : items) block.as<List>().push(value_of(budget, item, origin));
  return block;
}

}  // namespace burdiff::burlesque::vm
