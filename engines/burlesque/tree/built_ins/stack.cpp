// Built-ins that move values on the stack.
#include <algorithm>
#include "engines/burlesque/tree/built_ins/rows.h"

namespace burdiff::burlesque::tree {
namespace {

void duplicate(Call c) {
  c.machine.need_bytes(2.0 * static_cast<double>(c.a.bytes()));
  c.machine.push(c.a);
  c.machine.push(std::move(c.a));
}

template <typename... Values>
void put(Call c, Values&... values) {
  (c.machine.push(std::move(values)), ...);
}

template <typename Change>
void rearrange(Call c, Change change) {
  Row stack = c.machine.take_stack();
  if (!stack.empty()) change(stack);
  c.machine.push_all(std::move(stack));
}

Row reversed(Row row) {
  std::ranges::reverse(row);
  return row;
}

void move_to_top(Call c) {
  const std::size_t depth = index_in(c.a.as<Int>(), c.machine.stack().size());
  rearrange(c, [&](Row& stack) { std::rotate(stack.end() - depth - 1, stack.end() - depth, stack.end()); });
}

Value gather(Call c) {
  Row gathered;
  while (!c.machine.stack().empty()) {
    Value value = c.machine.pop();
    if (value.is<Name>() && value.as<Name>() == Name{'|', '['}) break;
    gathered.push_back(std::move(value));
  }
  return {block_of(reversed(std::move(gathered)))};
}

void keep_top(Call c) {
  c.machine.take_stack();
  put(c, c.a);
}

void keep_bottom(Call c) {
  put(c, c.a);
  rearrange(c, [](Row& stack) { stack.erase(stack.begin() + 1, stack.end()); });
}

void replace_stack(Call c) {
  c.machine.take_stack();
  c.machine.push_all(reversed(elements_of(std::move(c.a))));
}

void top_to_bottom(Call c) {
  rearrange(c, [](Row& stack) { std::rotate(stack.begin(), stack.end() - 1, stack.end()); });
}

void bottom_to_top(Call c) {
  rearrange(c, [](Row& stack) { std::rotate(stack.begin(), stack.begin() + 1, stack.end()); });
}

}  // namespace

Topic stack_topic() {
  return {
      "The stack",
      {
          {"J", "Value", duplicate, "Duplicates it"},
          {"j", "Value Value", [](Call c) { put(c, c.b, c.a); }, "Swaps them"},
          {"vv", "Value", [](Call /*c*/) {}, "Drops it", {"3 5", "'a 7"}},
          {"^^", "~Any", "J"},
          {"\\/", "~Any Any", "j"},
          {"/v", "~Any Any", "jvv"},
          {"v/", "~Any Any Any", "vvj"},
          {"^/", "~Any", "Jj"},
          {"/^", "~Any Any", "jJ"},
          {"x/", "Value Value Value", [](Call c) { put(c, c.b, c.c, c.a); }, "`a b c` becomes `b c a`"},
          {"#r", "", top_to_bottom, "Moves the top value, if any, to the bottom", {"1 2 3", "4 5"}},
          {"#R", "", bottom_to_top, "Moves the bottom value, if any, to the top", {"1 2 3", "4 5"}},
          {"#<",
           "",
           [](Call c) { c.machine.push_all(reversed(c.machine.take_stack())); },
           "Reverses the stack",
           {"1 2 3", "4 5"}},
          {"MV",
           "Int",
           move_to_top,
           "Moves the value with so many above it to the top",
           {"7 8 9 2", "7 8 1"}},
          {"it", "Value", keep_top, "Drops everything beneath it", {"1 2 3", "4 5"}},
          {"th", "Value", keep_bottom, "Drops everything but the bottom value", {"1 2 3", "4 5"}},
          {"CL",
           "",
           [](Call c) { return Value{block_of(reversed(c.machine.take_stack()))}; },
           "Replaces the stack with a Block of it, top first",
           {"1 2 3", "4"}},
          {"Cl", "~", "CL<-", "", {"1 2 3", "4"}},
          {"#s",
           "",
           [](Call c) { return Value{block_of(reversed(c.machine.copy_of_stack()))}; },
           "Pushes a Block of the stack, top first",
           {"1 2 3", "4"}},
          {"#S",
           "Block",
           replace_stack,
           "Replaces the stack with its elements, the first on top",
           {"9 {1 2}", "{4 5 6}"}},
          {"#S", "~Int", "", "Otherwise nothing"},
          {"|[", "", [](Call c) { return Value{c.name}; }, "Pushes its own name", {"1", "2 3"}},
          {"]|",
           "",
           gather,
           "Replaces the topmost name `|[` and all above it, or else the whole stack, with a Block of those "
           "above, top last",
           {"1 |[ 2 3", "4 5"}},
          {"bx", "Any", [](Call c) { return Value{block_of(std::move(c.a))}; }, "A Block of that one value"},
          {"^p", "Block", [](Call c) { c.machine.push_all(elements_of(std::move(c.a))); },
           "Pushes its elements unrun, the last on top"},
          {"p^", "Block", [](Call c) { c.machine.push_all(reversed(elements_of(std::move(c.a)))); },
           "The same, with the first on top"},
      }};
}

}  // namespace burdiff::burlesque::tree
