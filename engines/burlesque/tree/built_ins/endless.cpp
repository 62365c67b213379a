// Built-ins that make endless values, and the few that take them.
#include "engines/burlesque/tree/built_ins/rows.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

Value counting(const Int& first, const Int& step) {
  return {Endless{block_of({{first}, {step}}), false, true}};
}

Value cycle(Call c) {
  if (c.a.is<Int>()) c.a = {widen(digits_of(c.a))};
  Sequence sequence(c, c.a);
  need_elements(sequence.row);
  return {Endless{block_of(std::move(sequence.row)), sequence.is_string}};
}

Value start_of(Call c, const Endless& endless, std::size_t count) {
  c.machine.need_bytes(static_cast<double>(count) * sizeof(Value));
  Pile start(c);
  for (std::size_t i = 0; i < count; ++i) start.add(endless.at(i));
  return sequence_of(elements_of(start.done()), endless.is_string);
}

Value take_start(Call c) {
  if (c.a.is<Int>()) std::swap(c.a, c.b);
  return start_of(c, c.a.as<Endless>(), clamped(c.b.as<Int>()));
}

Value drop_start(Call c) {
  if (c.a.is<Int>()) std::swap(c.a, c.b);
  const Endless& endless = c.a.as<Endless>();
  const Int count = std::max<Int>(c.b.as<Int>(), 0);
  if (endless.counts) return counting(endless.at(count).as<Int>(), endless.values()[1].as<Int>());
  Endless rest{{}, endless.is_string};
  for (std::size_t i = 0; i < endless.values().size(); ++i) rest.append(endless.at(count + i));
  return {std::move(rest)};
}

Value endless_element(const Value& endless, const Value& index) {
  if (!index.is<Int>()) refuse("indexing has no rule for " + std::string(index.type_name()));
  if (index.as<Int>() < 0) refuse("the index is out of range");
  return endless.as<Endless>().at(index.as<Int>());
}

void select_endless(Call c) {
  Pile chosen(c);
  for (const Value& index : c.b.as<Block>().values()) chosen.add(endless_element(c.a, index));
  go_on(c, chosen.done(), c.a.as<Endless>().is_string ? U"\\[" : U"");
}

void zip_endless(Call c) {
  Value& endless = c.a.is<Endless>() ? c.a : c.b;
  Value& other = c.a.is<Endless>() ? c.b : c.a;
  go_on(c, std::move(other), U"XX");
  other = c.machine.pop();
  endless = start_of(c, endless.as<Endless>(), length_of(other));
  c.machine.push(std::move(c.a));
  go_on(c, std::move(c.b), U"z[");
}

}  // namespace

Subject endless_subject() {
  const std::vector<const char*> from{"5…3.+", "2…4!!"};
  return {"Endless values",
          {
              {"R@", "Int", [](Call c) { return counting(c.a.as<Int>(), 1); },
               "The endless Block that counts up from it", from},
              {"r0", "~", "0R@", "", {"…3.+", "…4!!"}},
              {"r1", "~", "1R@", "", {"…3.+", "…4!!"}},
              {"mo", "Int", [](Call c) { return counting(c.a.as<Int>(), c.a.as<Int>()); },
               "The endless Block of `n`, `2n`, `3n`, …", from},
              {"cy",
               "Seq, Int",
               cycle,
               "Itself, or the String of its digits, repeated endlessly",
               {R"("ab"…5.+)", R"("xyz"…4!!)", "{1 2}…5.+", "{7 8 9}…4!!", "12…5.+", "789…4!!"}},
              {"bc", "~Any", "bxcy", "", from},
              {".+", "Endless Int, Int Endless", take_start, "The first so many elements"},
              {".-",
               "Endless Int, Int Endless",
               drop_start,
               "All but those",
               {"5 R@ 2…3.+", R"("abc" cy 2…3.+)", "2 5 R@…3.+", R"(2 "abc" cy…3.+)"}},
              {"[-", "Endless", "1.-", "", {"5 R@…3.+", R"("abc" cy…3.+)"}},
              {"-]", "Endless", "0!!"},
              {"!!", "Endless Int", [](Call c) { return endless_element(c.a, c.b); },
               "The element at that index"},
              {"si", "Endless Block", select_endless, "As for a finite one"},
              {"z[",
               "Endless Seq, Seq Endless, EndlessBlock Num, Num EndlessBlock, EndlessBlock Char, Char "
               "EndlessBlock",
               zip_endless, "As for a finite one"},
          }};
}

}  // namespace burdiff::burlesque::tree
