// The side stack, the variables, Maps and Hidden values.
#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

Buffer<Value>& side_holding(Machine& m, std::size_t count) {
  if (m.state().side.size() < count) bad_arguments("the side stack holds too few values");
  return m.state().side;
}

void swap_on_side(Machine& m) {
  Value* const end = side_holding(m, 2).end();
  swap(end[-2], end[-1]);
}

void set_variable(Machine& m) {
  Value key = m.stack.pop();
  m.state().store(std::move(key), m.stack.pop());
}

void get_variable(Machine& m) { m.stack.push(m.state().find(m.stack.pop()).value_or(Value::nil())); }

void all_variables(Machine& m) {
  Value map = Map::make(m.budget);
  for (const auto& [key, value] : m.state().variables()) Map::put(map, key, value);
  m.stack.push(std::move(map));
}

void put_in_map(Budget& /*budget*/, Value& map, Value& value, Value& key) {
  Map::put(map, std::move(key), std::move(value));
}

void look_up(Budget& /*budget*/, Value& a, Value& b) {
  const Map& map = a.as<Map>();
  const Value* const found = map.entries().find(b);
  if (found == nullptr && !map.fallback()) bad_arguments("the Map lacks that key");
  a = found != nullptr ? *found : *map.fallback();
}

template <std::size_t kPart>
void list_entries(Budget& budget, Value& a) {
  const Value map = std::exchange(a, List::make(budget));
  for (const auto& entry : map.as<Map>().entries()) push_back(a, std::get<kPart>(entry));
}

void hide(Budget& budget, Value& a) { a = Value::make<Box>(Tag::hidden, budget, a); }

void load_hidden(Machine& m) {
  const Value beneath = m.stack.pop();
  const Value& found = m.stack.view()[index_below(beneath, m.stack.height())];
  if (!found.is(Tag::hidden)) bad_arguments("the value there is not Hidden");
  m.stack.push(found.as<Box>().content);
}

void store_hidden(Machine& m) {
  const Value beneath = m.stack.pop();
  Value value = m.stack.pop();
  hide(m.budget, value);
  *m.stack.claim(m.stack.height() - index_below(beneath, m.stack.height())) = std::move(value);
}

}  // namespace

Rows state_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"Pp", "Value", [](Machine& m) { m.state().side.push(m.stack.pop()); }},
      {"PP", "", [](Machine& m) { m.stack.push(side_holding(m, 1).pop()); }},
      {"pP", "", [](Machine& m) { m.stack.push(side_holding(m, 1).back()); }},
      {"p/", "", swap_on_side},
      {R"(p\)", "", [](Machine& m) { m.stack.exchange(m.state().side); }},
      {"sv", "Value Any", set_variable},
      {"gv", "Any", get_variable},
      {"DB", "", all_variables},
      {"nm", "", [](Machine& m) { m.stack.push(Map::make(m.budget)); }},
      {"mi", "Map Any Any", put_in_map},
      {"mi", "Any Map Any",
       [](Budget& budget, Value& a, Value& b, Value& c) {
         swap(a, b);
         put_in_map(budget, a, b, c);
       }},
      {"mi", "Any Any Map",
       [](Budget& budget, Value& a, Value& b, Value& c) {
         put_in_map(budget, c, a, b);
         swap(a, c);
       }},
      {"ml", "Map Any", look_up},
      {"mk", "Map", list_entries<0>},
      {"mv", "Map", list_entries<1>},
      {"HD", "Any", hide},
      {"ld", "Int", load_hidden},
      {"st", "Any Int", store_hidden},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
