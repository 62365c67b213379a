// From the syntax tree to values.
#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/machine.h"

namespace burdiff::burlesque::tree {
namespace {

Int int_of(const Machine& machine, const IntLiteral& literal) {
  Int integer(literal.digits, 10);
  if (integer == 0 || literal.exponent == 0) return integer;
  machine.need_int_bits(static_cast<double>(literal.exponent) * 3.33);
  Int scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, literal.exponent);
  return integer * scale;
}

Map map_of(Row values) {
  std::map<Value, Value, Before> entries;
  for (std::size_t i = 1; i + 1 < values.size(); i += 2) {
    entries.erase(values[i]);
    entries.emplace(std::move(values[i]), std::move(values[i + 1]));
  }
  Map map;
  for (auto& [key, value] : entries) {
    map.append(key);
    map.append(std::move(value));
  }
  map.append(std::move(values[0]));
  return map;
}

Block made_internal(const Block& code) {
  Block result;
  for (Value value : code.values()) {
    if (value.is<Block>()) value = {made_internal(value.as<Block>())};
    if (value.is<Quoted>()) value = {Quoted{made_internal(value.as<Quoted>())}};
    value.is_internal = true;
    result.append(std::move(value));
  }
  return result;
}

}  // namespace

Value Machine::value_of(const Item& item) {
  if (const auto* block = std::get_if<BlockLiteral>(&item.form)) {
    Block values = values_of(block->items);
    if (block->kind == BlockLiteral::Kind::map) return {map_of(std::move(values).release())};
    if (block->kind == BlockLiteral::Kind::group) return {Group{std::move(values)}};
    return {std::move(values)};
  }
  if (const auto* quotation = std::get_if<Quotation>(&item.form))
    return {Quoted{values_of(quotation->items)}};
  if (const auto* number = std::get_if<double>(&item.form)) return {*number};
  if (const auto* character = std::get_if<char32_t>(&item.form)) return {*character};
  if (const auto* string = std::get_if<String>(&item.form)) return {*string};
  if (const auto* name = std::get_if<Name>(&item.form))
    return name->is_marker() ? Value{Marker{name->first}} : Value{*name};
  return {int_of(*this, std::get<IntLiteral>(item.form))};
}

Block Machine::values_of(const Items& items) {
  Block block;
  for (const Item& item : items) {
    block.append(value_of(item));
    need_bytes(static_cast<double>(block.bytes()));
  }
  return block;
}

Block internal_code(std::u32string_view text) {
  const std::optional<Items> items = parse_code(text);
  if (!items) throw std::logic_error("a built-in's own code does not parse");
  return made_internal(Machine({}).values_of(*items));
}

}  // namespace burdiff::burlesque::tree
