// The side stack, variables, Maps and hidden values.
#include <deque>
#include "engines/burlesque/tree/built_ins/rows.h"

namespace burdiff::burlesque::tree {
namespace {

void exchange_on_side(Call c) {
  Value top = c.machine.pop_side();
  Value second = c.machine.pop_side();
  c.machine.push_side(std::move(top));
  c.machine.push_side(std::move(second));
}

Value copy_from_side(Call c) {
  Value top = c.machine.pop_side();
  c.machine.push_side(top);
  return top;
}

void store_numbered(Call c) {
  if (c.name.first == 'S') c.machine.push(c.a);
  c.machine.set_variable({String(1, c.name.second)}, std::move(c.a));
}

Value load_numbered(Call c) { return c.machine.variable({String(1, c.name.second)}); }

Value all_variables(Call c) {
  Map map;
  for (const auto& [key, value] : c.machine.state().variables) {
    map.append(key);
    map.append(value);
  }
  return {std::move(map)};
}

Value look_up(Call c) {
  const Map& map = c.a.as<Map>();
  if (const Value* value = find_in(map, c.b)) return *value;
  if (map.values().size() % 2 == 0) refuse("the key is not set");
  return map.values().back();
}

Value put_entry(Value& map, Value& key, Value& value) {
  return {with_entry(std::move(map.as<Map>()), std::move(key), std::move(value))};
}

Value column_of(Call c, std::size_t column) {
  const Row& entries = c.a.as<Map>().values();
  Block all;
  for (std::size_t i = 0; i + 1 < entries.size(); i += 2) all.append(entries[i + column]);
  return {std::move(all)};
}

Value hidden(Value& value) { return {Hidden{block_of(std::move(value))}}; }

Value load_hidden(Call c) {
  const Value& value = c.machine.stack()[index_in(c.a.as<Int>(), c.machine.stack().size())];
  if (!value.is<Hidden>()) refuse("ld has no rule for a value that is not hidden");
  return value.inside()->values()[0];
}

void store_hidden(Call c) {
  const std::size_t place = index_in(c.b.as<Int>(), c.machine.stack().size());
  Row stack = c.machine.take_stack();
  stack[place] = hidden(c.a);
  c.machine.push_all(std::move(stack));
}

/// `s0` to `g9`.
void add_numbered_variables(Topic& topic) {
  struct Spellings {
    std::string store, copy, load, after_store, before_load;
  };
  static const std::deque<Spellings> all = [] {
    std::deque<Spellings> made;
    for (char digit = '0'; digit <= '9'; ++digit) {
      const std::string load{'g', digit};
      const std::string store{'s', digit};
      made.push_back({store,
                      {'S', digit},
                      load,
                      std::string("3 7…").append(load).append(" ").append(load),
                      "7 " + store + " 3"});
    }
    return made;
  }();
  for (const Spellings& each : all) {
    topic.entries.push_back({each.store.c_str(),
                             "Value",
                             store_numbered,
                             "Moves it to the variable whose key is that digit, as a String",
                             {each.after_store.c_str()}});
  }
  for (const Spellings& each : all)
    topic.entries.push_back(
        {each.copy.c_str(), "Value", store_numbered, "Copies it there", {each.after_store.c_str()}});
  for (const Spellings& each : all)
    topic.entries.push_back(
        {each.load.c_str(), "", load_numbered, "That variable's value", {each.before_load.c_str()}});
}

}  // namespace

Topic state_topic() {
  const std::vector<const char*> three{"7 hd 8 hd 9 hd", "'a HD 'b HD 'c HD 1"};
  const std::vector<const char*> three_blocks{"{7} hd {8} hd {9} hd", "{+.} HD {-.} HD {J} HD 1"};
  Topic topic{"State",
              {
                  {"Pp",
                   "Value",
                   [](Call c) { c.machine.push_side(std::move(c.a)); },
                   "Moves it to the side stack",
                   {"3 5", "7…1 PP"}},
                  {"PP",
                   "",
                   [](Call c) { return c.machine.pop_side(); },
                   "Moves the top of the side stack here",
                   {"7 Pp 1", "3 Pp 4 Pp"}},
                  {"pP", "", copy_from_side, "Copies it here", {"7 Pp…pP", "3 Pp 4 Pp"}},
                  {"P_", "~", "PPvv", "", {"3 Pp 4 Pp…PP", "1 Pp 2"}},
                  {"p/",
                   "",
                   exchange_on_side,
                   "Swaps the top two values of the side stack",
                   {"3 Pp 4 Pp…PP", "1 Pp 2 Pp 3 Pp…PP PP"}},
                  {"p\\",
                   "",
                   [](Call c) { c.machine.exchange_stacks(); },
                   "Exchanges the stack in use with the side stack",
                   {"1 2 Pp", "3 Pp 4 Pp 5"}},
                  {"sv",
                   "Value Any",
                   [](Call c) { c.machine.set_variable(std::move(c.b), std::move(c.a)); },
                   "Stores the first in the variable whose key is the second",
                   {"7 1…1 gv", "3 'a…'a gv"}},
                  {"gv",
                   "Any",
                   [](Call c) { return c.machine.variable(c.a); },
                   "The value of the variable with that key, or else Nil",
                   {"7 1 sv 1", "3 'a sv 'a"}},
                  {"DB", "", all_variables, "A Map of the variables", {"7 1 sv", "3 s0"}},
                  {"nm",
                   "",
                   [](Call /*c*/) { return Value{Map{}}; },
                   "An empty Map with no default",
                   {"…7 1 mi", "…mk"}},
                  {"mi", "Map Any Any", [](Call c) { return put_entry(c.a, c.c, c.b); },
                   "The Map with that value, under the key on top"},
                  {"mi", "Any Map Any", [](Call c) { return put_entry(c.b, c.c, c.a); }, "The same"},
                  {"mi", "Any Any Map", [](Call c) { return put_entry(c.c, c.b, c.a); },
                   "The Map with the first, under the second"},
                  {"ml",
                   "Map Any",
                   look_up,
                   "The value under that key, or else the default. None traps",
                   {"nm 7 1 mi 1", "nm 8 2 mi 2", "%:9 1 7 V 2"}},
                  {"mk", "Map", [](Call c) { return column_of(c, 0); }, "A Block of its keys, upward"},
                  {"mv", "Map", [](Call c) { return column_of(c, 1); }, "A Block of their values"},
                  {"HD", "Any", [](Call c) { return hidden(c.a); }, "As a Hidden value", {"3 5", "7…#a"}},
                  {"hd", "~Any", "HD#r", "", {"3 5", "1 7…#a"}},
                  {"ld",
                   "Int",
                   load_hidden,
                   "What the Hidden value with so many beneath it holds",
                   {"7 hd 0", "7 hd 8 hd 1"}},
                  {"LD", "~Int", "lde!", "", {"{7} hd 0", "3 {+.} hd 0"}},
                  {"st",
                   "Any Int",
                   store_hidden,
                   "Replaces the value with so many beneath it by the first, hidden",
                   {"1 2 7 0…#a", "1 2 8 1…#b"}},
                  {"#a", "~", "0ld", "", three},
                  {"#b", "~", "1ld", "", three},
                  {"#c", "~", "2ld", "", three},
                  {"!a", "~", "0LD", "", three_blocks},
                  {"!b", "~", "1LD", "", three_blocks},
                  {"!c", "~", "2LD", "", three_blocks},
                  {"`a", "~Any", "0st", "", {"1 2 7…#a", "3 4 5"}},
                  {"`b", "~Any", "1st", "", {"1 2 7…#b", "3 4 5"}},
                  {"`c", "~Any", "2st", "", {"1 2 3 7…#c", "3 4 5 6"}},
              }};
  add_numbered_variables(topic);
  return topic;
}

}  // namespace burdiff::burlesque::tree
