// Code that runs on the stack, or on a copy of it.
#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

void push_answer_on_copy(Machine& m, const Value& code) {
  m.stack.push(m.answer_on_copy(code).value_or(code));
}

void continue_many_times(Machine& m) {
  const Value times = m.stack.pop();
  const Value code = m.stack.pop();
  if (integer::sign(times) <= 0) bad_arguments("the count is below 1");
  for (std::size_t left = integer::count(times, SIZE_MAX); left > 0; --left) push_answer_on_copy(m, code);
}

void run_if(Machine& m) {
  if (m.stack.peek()->is_int()) m.stack.swap_top();
  const Value code = m.stack.pop();
  if (!m.stack.pop().is_small(0)) m.run(code);
}

void run_either(Machine& m) {
  if (!m.stack.pop().is_small(0)) m.stack.swap_top();
  const Value chosen = m.stack.pop();
  m.stack.drop(1);
  m.run(chosen);
}

void run_while(Machine& m, const Value& test) {
  const Value body = m.stack.pop();
  while (true) {
    const Machine::Answer answer = m.answer_on_copy(test);
    if (!answer || !answer->is_int()) bad_arguments("the test leaves no Int");
    if (answer->is_small(0)) return;
    m.run(body);
  }
}

void run_on_element(Machine& m) {
  if (m.stack.peek()->is_int()) m.stack.swap_top();
  const Value code = m.stack.pop();
  const Value place = m.stack.pop();
  Value block = m.stack.pop();
  const std::size_t index = index_below(place, length_of(block));
  m.stack.push(List::edit(block).replace(index, Value()));
  m.run(code);
  List::edit(block).replace(index, m.stack.pop());
  m.stack.push(std::move(block));
}

/// Leaves what the two tests give for the value beneath them.
void run_both(Machine& m, const char* combination) {
  const Value second = m.stack.pop();
  const Value first = m.stack.pop();
  m.stack.duplicate();
  m.run(second);
  m.stack.swap_top();
  m.run(first);
  m.apply(combination);
}

void choose_case(Machine& m) {
  const Value block = m.stack.pop();
  for (List::View cases = List::view(block); !cases.empty(); cases = cases.subspan(2)) {
    if (cases.size() < 2) bad_arguments("a case is a test and a value");
    if (cases[0].is(Tag::block) && is_answer(m.answer_on_copy(cases[0]), 0)) continue;
    *m.stack.claim(1) = cases[1];
    return;
  }
}

void run_on_block(Machine& m) {
  const Value code = m.stack.pop();
  const Value block = m.stack.pop();
  Value result = List::make(m.budget);
  m.apart([&] {
    m.stack.on_new([&] {
      for (std::size_t i = length_of(block); i > 0; --i) m.stack.push(element_at(block, i - 1));
      m.run(code);
      while (m.stack.height() > 0) push_back(result, m.stack.pop());
    });
  });
  m.stack.push(std::move(result));
}

}  // namespace

Rows control_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"e!", "Code", [](Machine& m) { m.run(m.stack.pop()); }},
      {"c!", "Code", [](Machine& m) { push_answer_on_copy(m, m.stack.pop()); }},
      {"C!", "Code Int", continue_many_times},
      {"if", "Code Int, Int Code", run_if},
      {"ie", "Code Code Int", run_either},
      {"w!", "Code Test", [](Machine& m) { run_while(m, m.stack.pop()); }},
      {"w!", "Code", [](Machine& m) { run_while(m, List::make(m.budget)); }},
      {"ap", "Block Int Code, Block Code Int", run_on_element},
      {"m&", "Test Test", [](Machine& m) { run_both(m, "&&"); }},
      {"m|", "Test Test", [](Machine& m) { run_both(m, "||"); }},
      {"m$", "Test Test", [](Machine& m) { run_both(m, "$$"); }},
      {"cn", "Block", choose_case},
      {"rs", "Block Code", run_on_block},
      {"#Q", "", Op::rest},
      {"#q", "", Op::jump},
      {"#j", "", Op::before},
      {"#J", "", Op::after},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
