// Moving values about on the stack.
#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr Name kOpening{'|', '['};

Value stack_as_block(Machine& m) {
  const std::span<const Value> values = m.stack.view();
  Value block = empty_block(m.budget, values.size());
  for (auto value = values.rbegin(); value != values.rend(); ++value) push_back(block, *value);
  return block;
}

void replace_stack(Machine& m, Value only) {
  m.stack.drop(m.stack.height());
  m.stack.push(std::move(only));
}

/// Moves the value with so many above it to the top.
void raise(Machine& m, std::size_t above) {
  Value* const first = m.stack.claim(above + 1);
  std::rotate(first, first + 1, first + above + 1);
}

void push_first_on_top(Machine& m, const Value& block) {
  const List::View elements = List::view(block);
  for (auto element = elements.rbegin(); element != elements.rend(); ++element) m.stack.push(*element);
}

bool is_opening(const Value& value) { return value.is(Tag::name) && value == Value::of_name(kOpening); }

void close_block(Machine& m) {
  const std::span<const Value> values = m.stack.view();
  std::size_t first = values.size();
  while (first > 0 && !is_opening(values[first - 1])) --first;
  Value block = List::make(m.budget);
  for (const Value& value : values.subspan(first)) push_back(block, value);
  m.stack.drop(values.size() - first + (first > 0 ? 1 : 0));
  m.stack.push(std::move(block));
}

}  // namespace

Rows stack_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"J", "", Op::duplicate},
      {"j", "", Op::swap},
      {"vv", "Value", [](Machine& m) { m.stack.drop(1); }},
      {"x/", "Value Value Value", [](Machine& m) { raise(m, 2); }},
      {"#r", "", [](Machine& m) { m.stack.top_to_bottom(); }},
      {"#R", "", [](Machine& m) { m.stack.bottom_to_top(); }},
      {"#<", "",
       [](Machine& m) {
         Value* const bottom = m.stack.claim(m.stack.height());
         std::reverse(bottom, bottom + m.stack.height());
       }},
      {"MV", "Int",
       [](Machine& m) {
         const Value above = m.stack.pop();
         raise(m, index_below(above, m.stack.height()));
       }},
      {"it", "Value", [](Machine& m) { replace_stack(m, m.stack.pop()); }},
      {"th", "Value", [](Machine& m) { m.stack.drop(m.stack.height() - 1); }},
      {"CL", "", [](Machine& m) { replace_stack(m, stack_as_block(m)); }},
      {"#s", "", [](Machine& m) { m.stack.push(stack_as_block(m)); }},
      {"#S", "Block",
       [](Machine& m) {
         const Value block = m.stack.pop();
         m.stack.drop(m.stack.height());
         push_first_on_top(m, block);
       }},
      {"#S es PI", "", ""},
      {"|[", "", [](Machine& m) { m.stack.push(Value::of_name(kOpening)); }},
      {"]|", "", close_block},
      {"bx", "Any", [](Budget& budget, Value& a) { a = list_of(budget, {a}); }},
      {"^p", "Block",
       [](Machine& m) {
         const Value block = m.stack.pop();
         for (const Value& element : List::view(block)) m.stack.push(element);
       }},
      {"p^", "Block", [](Machine& m) { push_first_on_top(m, m.stack.pop()); }},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
