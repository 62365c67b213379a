// The endless values that take steps for fuel, and keep their elements.
#include <memory>

#include "engines/burlesque/vm/endless.h"
#include "engines/burlesque/vm/endless_front.h"
#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

/// Reads an endless value from left to right.
struct Reader {
  Value next(Machine& m) { return ask(m, source, index++); }

  Value source;
  std::size_t index = 0;
};

/// A Block, with its own copy of the variables and the side stack as they were when it was made.
class LazyCode {
 public:
  LazyCode(const Machine& m, Value code)
      : code_(std::move(code)), state_(std::make_unique<State>(m.state())) {}

  /// Runs on a stack of just these values, and calls `use` while the stack that it leaves is in use.
  template <typename Use>
  void run(Machine& m, List::View values, Use use) {
    m.within(*state_, [&] {
      m.stack.on_new([&] {
        for (const Value& value : values) m.stack.push(value);
        m.run(code_);
        use();
      });
    });
  }

 private:
  Value code_;
  std::unique_ptr<State> state_;
};

void map_lazily(Machine& m) {
  LazyCode code(m, m.stack.pop());
  Reader reader{m.stack.pop()};
  m.stack.push(by_steps(m.budget, Tag::endless_block,
                        [code = std::move(code), reader](Machine& asker, Kept& kept) mutable {
                          const Value element = reader.next(asker);
                          code.run(asker, {&element, 1}, [&] {
                            while (asker.stack.height() > 0) kept.push(asker.stack.pop());
                          });
                        }));
}

void filter_lazily(Machine& m) {
  LazyCode test(m, m.stack.pop());
  Reader reader{m.stack.pop()};
  m.stack.push(by_steps(m.budget, reader.source.tag(),
                        [test = std::move(test), reader](Machine& asker, Kept& kept) mutable {
                          const Value element = reader.next(asker);
                          test.run(asker, {&element, 1}, [&] {
                            const Value* const answer = asker.stack.peek();
                            if (answer == nullptr || !answer->is_small(0)) kept.push(element);
                          });
                        }));
}

void continue_lazily(Machine& m) {
  LazyCode code(m, m.stack.pop());
  const std::size_t width = integer::count(m.stack.pop(), SIZE_MAX);
  if (width == 0) bad_arguments("the count is below 1");
  Value window = List::make(m.budget, {m.stack.claim(width), width});
  m.stack.drop(width);
  Value start = window;
  reverse(start);
  const Value further = by_steps(m.budget, Tag::endless_block,
                                 [code = std::move(code), window, width](Machine& asker, Kept& kept) mutable {
                                   code.run(asker, List::view(window), [&] {
                                     const List::View left = asker.stack.view();
                                     const List::View entering = left.last(std::min(left.size(), width));
                                     narrow(window, entering.size(), width - entering.size());
                                     List::edit(window).append(entering);
                                   });
                                   kept.push(List::view(window).back());
                                 });
  m.stack.push(prepended(m.budget, std::move(start), further));
}

void keep_text_of(const Value& part, Kept& kept) {
  if (part.is(Tag::character)) {
    kept.push(part);
  } else if (part.is(Tag::string)) {
    for (const char32_t character : Text::view(part)) kept.push(Value::of_character(character));
  } else if (part.is_int()) {
    for (const char digit : integer::to_decimal(part)) kept.push(Value::of_character(digit));
  } else {
    bad_arguments("a part of a String is no String, Char or Int");
  }
}

void concatenate_lazily(Machine& m) {
  Reader reader{m.stack.pop()};
  // Finding out the kind is free. The first step asks for this element again, and pays as any other does.
  const Value first = ask(m, reader.source, Value());
  const bool is_text = first.is(Tag::string) || first.is(Tag::character);
  const Tag tag = is_text ? Tag::endless_string : Tag::endless_block;
  m.stack.push(by_steps(m.budget, tag, [reader, is_text](Machine& asker, Kept& kept) mutable {
    asker.spend();
    const Value part = reader.next(asker);
    if (part.is_endless()) without_end();
    if (is_text) return keep_text_of(part, kept);
    kept.append(part.is(Tag::block) ? List::view(part) : List::View(&part, 1));
  }));
}

/// Adds what the value opens into, up to the first endless Block. Gives that, or else null.
template <typename Flat>
const Value* flatten_into(Flat& flat, const Value& value) {
  if (value.is(Tag::endless_block)) return &value;
  if (!value.is(Tag::block)) {
    flat.push(value);
    return nullptr;
  }
  for (const Value& element : List::view(value)) {
    if (const Value* const endless = flatten_into(flat, element)) return endless;
  }
  return nullptr;
}

Value flattened_lazily(Budget& budget, const Value& endless) {
  return by_steps(budget, Tag::endless_block, [reader = Reader{endless}](Machine& asker, Kept& kept) mutable {
    asker.spend();
    const Value element = reader.next(asker);
    if (const Value* const inner = flatten_into(kept, element)) reader = Reader{*inner};
  });
}

void flatten(Budget& budget, Value& a) {
  const Value nested = std::exchange(a, List::make(budget));
  if (const Value* const endless = flatten_into(a.as<List>(), nested)) {
    a = prepended(budget, std::move(a), flattened_lazily(budget, *endless));
  }
}

}  // namespace

Rows lazy_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"m[", "EndlessBlock Code", map_lazily},
      {"f[", "Endless Test", filter_lazily},
      {"C~", "Int Code", continue_lazily},
      {R"(\[)", "EndlessBlock", concatenate_lazily},
      {"FL", "Block, EndlessBlock", flatten},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
