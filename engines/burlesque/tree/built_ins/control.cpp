// Built-ins that run code on the stack.
#include "engines/burlesque/tree/built_ins/rows.h"

namespace burdiff::burlesque::tree {
namespace {

void evaluate(Call c, const Value& code) { c.machine.run_block(code.as<Block>()); }

void continue_with(Call c) {
  Row stack = c.machine.run_on(c.machine.copy_of_stack(), c.a.as<Block>());
  c.machine.push(stack.empty() ? c.a : std::move(stack.back()));
}

void continue_often(Call c) {
  if (c.b.as<Int>() < 1) refuse("the count is 0 or negative");
  for (Int left = c.b.as<Int>(); left > 0; --left) continue_with(c);
}

void when(Call c) {
  if (c.a.is<Int>()) std::swap(c.a, c.b);
  if (c.b.as<Int>() != 0) evaluate(c, c.a);
}

void loop(Call c, const Block& test) {
  for (;;) {
    const Row stack = c.machine.run_on(c.machine.copy_of_stack(), test);
    if (stack.empty() || !stack.back().is<Int>())
      refuse("the loop has no rule for a test that leaves no Int");
    if (stack.back().as<Int>() == 0) return;
    evaluate(c, c.a);
  }
}

void apply_at(Call c) {
  if (c.c.is<Int>()) std::swap(c.b, c.c);
  Row row = elements_of(std::move(c.a));
  Value& element = row[index_in(c.b.as<Int>(), row.size())];
  c.machine.push(std::move(element));
  evaluate(c, c.c);
  element = c.machine.pop();
  c.machine.push({block_of(std::move(row))});
}

void both_tests(Call c) {
  c.machine.perform(U"J");
  evaluate(c, c.b);
  c.machine.perform(U"j");
  evaluate(c, c.a);
  c.machine.perform(String(2, c.name.second));
}

void choose_case(Call c) {
  const Row& cases = c.a.as<Block>().values();
  for (std::size_t i = 0; i < cases.size(); i += 2) {
    if (i + 1 == cases.size()) refuse("cn has no rule for a test without a value");
    if (cases[i].is<Block>()) {
      const Row stack = c.machine.run_on(c.machine.copy_of_stack(), cases[i].as<Block>());
      if (!stack.empty() && stack.back().is<Int>() && stack.back().as<Int>() == 0) continue;
    }
    c.machine.pop();
    return c.machine.push(cases[i + 1]);
  }
}

Value run_alone(Call c) {
  const Row& start = c.a.as<Block>().values();
  const Row end = c.machine.run_apart({start.rbegin(), start.rend()}, c.b.as<Block>());
  return {block_of({end.rbegin(), end.rend()})};
}

/// The machine does the rest, since only it knows the code that is running.
void leave_to_machine(Call /*c*/) {}

}  // namespace

Topic control_topic() {
  const std::vector<const char*> tests{"5 {3.>} {9.<}", "2 {3.>} {9.<}"};
  return {
      "Running code",
      {
          {"e!",
           "Code",
           [](Call c) { evaluate(c, c.a); },
           "Runs it on the rest of the stack",
           {"3 {+.}", "{4 5 .*}"}},
          {"E!", "~Code Int", ".*\\[e!", "", {"3 {+.} 4", "2 {J.*} 2"}},
          {"pe", "~String", "pse!", "", {R"("4 5 .*")", R"(3 "+.")"}},
          {"c!",
           "Code",
           continue_with,
           "Runs it on a copy of the rest, and pushes the top of that, or else the code itself",
           {"3 {+.}", "4 5 {.*}"}},
          {"C!",
           "Code Int",
           continue_often,
           "`c!` so many times. A count below 1 traps",
           {"1 1 {.+} 3", "2 {J.*} 2"}},
          {"!C", "~Code Int", "C!#<", "", {"1 1 {.+} 3", "2 {J.*} 2"}},
          {"if",
           "Code Int, Int Code",
           when,
           "Runs the code on the rest, unless the Int is 0",
           {"3 {+.} 1", "3 {+.} 0", "3 2 {+.}", "3 0 {+.}"}},
          {"ie",
           "Code Code Int",
           [](Call c) { evaluate(c, c.c.as<Int>() == 0 ? c.b : c.a); },
           "Runs the second if the Int is 0, otherwise the first",
           {"3 {+.} {-.} 1", "3 {+.} {-.} 0"}},
          {"IE", "~Int Code Code", "x/ie", "", {"3 1 {+.} {-.}", "3 0 {+.} {-.}"}},
          {"w!",
           "Code Test",
           [](Call c) { loop(c, c.b.as<Block>()); },
           "Runs the test on a copy of the rest. If the answer is the Int 0, stops; any other Int, runs the "
           "code on the stack and repeats; anything else traps",
           {"1 {2.*} {20.<}", "9 {2.-} {0.>}"}},
          {"w!", "Code", [](Call c) { loop(c, {}); }, "The same with the test `{}`", {"3 {J-.}", "2 {-.}"}},
          {"ap", "Block Int Code, Block Code Int", apply_at,
           "Pushes the element at that index on the rest, runs the code, and pops the element that replaces "
           "it"},
          {"m&", "Test Test", both_tests, "`J`, runs the second, `j`, runs the first, `&&`", tests},
          {"m|", "Test Test", both_tests, "The same with `||`", tests},
          {"m$", "Test Test", both_tests, "The same with `$$`", tests},
          {"cn",
           "Block",
           choose_case,
           "Its elements are tests and values in turn. Each test runs on a copy of the rest. The value of "
           "the first whose answer is not the Int 0 replaces the top of the stack. A test that is no Block "
           "passes, and takes no fuel",
           {"5 {{3.<} 'a {9.<} 'b}", "2 {{3.>} 7}", "6 {{2==} 7 1 8}"}},
          {"rs",
           "Block Code",
           run_alone,
           "Runs the code apart on a stack of those elements, the first on top, and gives that stack as a "
           "Block",
           {"{1 2 3} {.+}", "{4} {J}"}},
          {"RS", "~Any Code", "jbxjrs"},
          {"#Q",
           "",
           leave_to_machine,
           "Pushes the rest of the code that it stands in, as a Block",
           {"…1 2", "3…4"}},
          {"#q",
           "",
           leave_to_machine,
           "If a Block is on top, pops it and runs it in place of the rest of that code, for one unit of "
           "fuel",
           {"{1 2}…3", "4 {+.}…5"}},
          {"#j", "", leave_to_machine, "The same, but it is put before the rest", {"{1 2}…3", "4 {+.}…5"}},
          {"#J", "", leave_to_machine, "The same, but it is put after the rest", {"{1 2}…3", "4 {+.}…5"}},
      }};
}

}  // namespace burdiff::burlesque::tree
