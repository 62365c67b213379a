// The built-ins that ask an endless value for elements at once.
#include "engines/burlesque/vm/endless.h"
#include "engines/burlesque/vm/endless_front.h"
#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

/// Pops two values, of which one is endless, and pushes what `kRule` makes of that one and the other.
template <Value (*kRule)(Machine&, const Value& endless, const Value& other)>
void asking(Machine& m) {
  if (m.stack.peek()->is_endless()) m.stack.swap_top();
  const Value other = m.stack.pop();
  const Value endless = m.stack.pop();
  m.stack.push(kRule(m, endless, other));
}

Value taken(Machine& m, const Value& endless, const Value& count) {
  return stretch_of(m, endless, Value(), copies_in(m.budget, count));
}

Value indexed(Machine& m, const Value& endless, const Value& index) {
  if (!index.is_int() || integer::sign(index) < 0) bad_arguments("an index is negative, or no Int");
  return ask(m, endless, index);
}

Value picked(Machine& m, const Value& endless, const Value& indexes) {
  Value elements = empty_block(m.budget, length_of(indexes));
  for (const Value& index : List::view(indexes)) push_back(elements, indexed(m, endless, index));
  if (endless.is(Tag::endless_string)) concatenate(m.budget, elements);
  return elements;
}

void zip_with_finite(Machine& m) {
  Value b = m.stack.pop();
  Value a = m.stack.pop();
  Value& endless = a.is_endless() ? a : b;
  endless = stretch_of(m, endless, Value(), length_of(a.is_endless() ? b : a));
  zip(m.budget, a, b);
  m.stack.push(std::move(a));
}

Value index_of_equal(Machine& m, const Value& endless, const Value& wanted) {
  for (std::size_t index = 0;; ++index) {
    m.spend();
    if (ask(m, endless, index) == wanted) return Value::of_size(index);
  }
}

Value begins_with(Machine& m, const Value& endless, const Value& start) {
  for (std::size_t i = 0; i < length_of(start); ++i) {
    if (ask(m, endless, i) != element_at(start, i)) return Value::of_truth(false);
  }
  return Value::of_truth(true);
}

/// The index of the first element whose answer is that Int.
template <std::int64_t kAnswer>
Value index_answering(Machine& m, const Value& endless, const Value& test) {
  std::size_t index = 0;
  while (!is_answer(m.answer(test, ask(m, endless, index)), kAnswer)) ++index;
  return Value::of_size(index);
}

Value first_passing(Machine& m, const Value& endless, const Value& test) {
  return ask(m, endless, index_answering<1>(m, endless, test));
}

Value taken_while(Machine& m, const Value& endless, const Value& test) {
  return taken(m, endless, index_answering<0>(m, endless, test));
}

Value dropped_while(Machine& m, const Value& endless, const Value& test) {
  return dropped(m.budget, endless, index_answering<0>(m, endless, test));
}

}  // namespace

Rows asking_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {".+", "Endless Int, Int Endless", asking<taken>},
      {"!!", "Endless Int", asking<indexed>},
      {"si", "Endless Block", asking<picked>},
      {"z[", "Endless Seq, Seq Endless", zip_with_finite},
      {"Fi", "EndlessBlock Any, EndlessString Char", asking<index_of_equal>},
      {"~!", "EndlessBlock Block, EndlessString String", asking<begins_with>},
      {"fi", "Endless Test", asking<index_answering<1>>},
      {"fe", "Endless Test", asking<first_passing>},
      {"tw", "Test EndlessBlock", asking<taken_while>},
      {"dw", "Test EndlessBlock", asking<dropped_while>},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
