// Built-ins that run code over an endless value, or make one by running code.
#include "engines/burlesque/tree/built_ins/lazily.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

bool fails(const Row& stack) {
  return !stack.empty() && stack.back().is<Int>() && stack.back().as<Int>() == 0;
}

Value with_own_state(Call c, Stream::Step step, bool is_string = false) {
  Value made = lazily(c, std::move(step), is_string);
  made.as<Endless>().stream->copy_state(c.machine);
  return made;
}

Value lazy_map(Call c) {
  return with_own_state(c, [source = c.a.as<Endless>(), code = c.b.as<Block>(), next = Int(0)](
                               Machine& machine, Stream& stream) mutable {
    const Row stack = stream.run(machine, {element_of(machine, source, next)}, code);
    ++next;
    return Row(stack.rbegin(), stack.rend());
  });
}

Value lazy_filter(Call c) {
  return with_own_state(
      c,
      [source = c.a.as<Endless>(), test = c.b.as<Block>(), next = Int(0)](Machine& machine,
                                                                          Stream& stream) mutable {
        Row element{element_of(machine, source, next)};
        if (fails(stream.run(machine, element, test))) element.clear();
        ++next;
        return element;
      },
      c.a.as<Endless>().is_string);
}

Row opened(Value part, bool is_text) {
  if (part.is<Endless>()) never_end();
  if (!is_text) return part.is<Block>() ? elements_of(std::move(part)) : Row{std::move(part)};
  if (!part.is<String>() && !part.is<char32_t>() && !part.is<Int>())
    refuse("joining has no rule for String " + std::string(part.type_name()));
  return elements_of({display_bare(part)});
}

Value lazy_concatenate(Call c) {
  const Value first = element_of(c.machine, c.a.as<Endless>(), 0);
  const bool is_text = first.is<String>() || first.is<char32_t>();
  return lazily(
      c,
      [source = c.a.as<Endless>(), is_text, next = Int(0)](Machine& machine, Stream& /*stream*/) mutable {
        machine.spend_fuel();
        Row elements = opened(element_of(machine, source, next), is_text);
        ++next;
        return elements;
      },
      is_text);
}

/// The walk never leaves an endless Block, so it ends only if the value is finite.
Value lazy_flatten(Call c) {
  std::vector<std::pair<Value, Int>> path{{c.a, 0}};
  return lazily(c, [path](Machine& machine, Stream& /*stream*/) mutable {
    auto& [parent, next] = path.back();
    if (parent.is<Endless>()) machine.spend_fuel();
    if (parent.is<Block>() && next == length_of(parent)) return path.pop_back(), Row{};
    Value child = parent.is<Block>() ? parent.as<Block>().values()[next.get_ui()]
                                     : element_of(machine, parent.as<Endless>(), next);
    ++next;
    if (!child.is<Block>() && child.type_name() != "EndlessBlock") return Row{std::move(child)};
    if (path.size() == kMaxDepth) throw Stop{Status::limit, "stack"};
    path.emplace_back(std::move(child), 0);
    return Row{};
  });
}

Value endless_while(Call c, bool keep_start) {
  const Endless& whole = c.b.as<Endless>();
  Pile start(c);
  for (Int index = 0;; ++index) {
    Value element = element_of(c.machine, whole, index);
    if (fails(c.machine.run_on({element}, c.a.as<Block>())))
      return keep_start ? start.done() : Value{without_start(whole, index)};
    if (keep_start) start.add(std::move(element));
  }
}

Value continue_for_ever(Call c) {
  if (c.a.as<Int>() < 1) refuse("the count is 0 or negative");
  if (c.a.as<Int>() > c.machine.stack().size()) refuse("the count reaches an empty stack");
  Block start;
  while (c.a.as<Int>() > start.values().size()) start.append(c.machine.pop());
  c.c = {start};
  Row window(start.values().rbegin(), start.values().rend());
  Value made = with_own_state(c, [window, code = c.b.as<Block>()](Machine& machine, Stream& stream) mutable {
    Row stack = window;
    for (Value& value : stream.run(machine, window, code)) stack.push_back(std::move(value));
    window.assign(stack.end() - static_cast<std::ptrdiff_t>(window.size()), stack.end());
    return Row{window.back()};
  });
  static_cast<Block&>(made.as<Endless>()) = std::move(start);
  return made;
}

}  // namespace

Topic lazy_code_topic() {
  const std::vector<const char*> tests{"{8.<} 5 R@…2.+", "{2.%} {1 3 2} cy…2.+"};
  return {
      "Code over an endless value",
      {
          {"m[",
           "EndlessBlock Code",
           lazy_map,
           "As for a finite one, lazily",
           {"5 R@ {J.*}…3.+", "{4 2} cy {J+.}…5.+"}},
          {"m[", "EndlessString Code", "jXXjm[\\[", "", {R"("ab" cy {+.}…3.+)", R"("xy" cy {**}…3.+)"}},
          {"f[",
           "Endless Test",
           lazy_filter,
           "As for a finite one, lazily",
           {"5 R@ {3.%}…3.+", "{4 2 7} cy {3.>}…4!!", R"("abc" cy {'a.>}…3.+)", R"("xay" cy {'k.>}…2!!)"}},
          {"\\[",
           "EndlessBlock",
           lazy_concatenate,
           "Asks for the first element at once, for no fuel of its own. If that is a finite String or Char, "
           "the endless String of the texts "
           "of all, "
           "each of which must be a String, Char or Int. Otherwise the endless Block in which each Block "
           "among them is "
           "opened. It is lazy, and takes a unit of fuel before it asks for each element, the first too",
           {"{{1 2} {3}} cy…5.+", R"({"ab" 'c 4} cy…6.+)"}},
          {"FL",
           "EndlessBlock",
           lazy_flatten,
           "As for a finite one, lazily. It takes a unit of fuel before each element that it asks of an "
           "endless Block",
           {"{{1 {2}} 3} cy…5.+", "5 R@ 2 co…3!!"}},
          {"tw", "Test EndlessBlock", [](Call c) { return endless_while(c, true); }, "As for a finite one",
           tests},
          {"dw", "Test EndlessBlock", [](Call c) { return endless_while(c, false); }, "As for a finite one",
           tests},
          {"C~",
           "Int Code",
           continue_for_ever,
           "Pops so many values, at least one: the window. Gives the endless Block of those, top first, and "
           "then lazily "
           "of the top of each further window. That is the top so many of the window with, on top of it, the "
           "stack "
           "that the code leaves when it runs on a copy of the window",
           {"1 4 2 {.-}…7.+", "9 3 1 {2.*}…4!!"}},
      }};
}

}  // namespace burdiff::burlesque::tree
