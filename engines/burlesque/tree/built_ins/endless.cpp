// Built-ins that make endless values, take from them, and rearrange them without running code.
#include "engines/burlesque/tree/built_ins/lazily.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

Value counting(Call c, const Int& step) {
  return lazily(c, [first = c.a.as<Int>(), step](Machine& /*machine*/, const Int& index) {
    return Value{Int(first + index * step)};
  });
}

Value cycle(Call c) {
  Value whole = c.a.is<Int>() ? Value{widen(digits_of(c.a))} : c.a;
  Sequence sequence(c, whole);
  need_elements(sequence.row);
  return cycle_of(c, std::move(sequence.row), sequence.is_string);
}

Value take_start(Call c) {
  if (c.a.is<Int>()) std::swap(c.a, c.b);
  return stretch_of(c.machine, c.a.as<Endless>(), 0, c.b.as<Int>());
}

Value drop_start(Call c) {
  if (c.a.is<Int>()) std::swap(c.a, c.b);
  return {without_start(std::move(c.a.as<Endless>()), std::max<Int>(c.b.as<Int>(), 0))};
}

Value endless_element_at(Call c, const Value& index) {
  if (!index.is<Int>()) refuse("indexing has no rule for " + std::string(index.type_name()));
  if (index.as<Int>() < 0) refuse("the index is out of range");
  return element_of(c.machine, c.a.as<Endless>(), index.as<Int>());
}

void endless_select(Call c) {
  Pile chosen(c);
  for (const Value& index : c.b.as<Block>().values()) chosen.add(endless_element_at(c, index));
  go_on(c, chosen.done(), c.a.as<Endless>().is_string ? U"\\[" : U"");
}

Value with_front(Row front, Endless endless) {
  front.insert(front.end(), endless.values().begin(), endless.values().end());
  static_cast<Block&>(endless) = block_of(std::move(front));
  return {std::move(endless)};
}

Value exploded(Call c) {
  c.a.as<Endless>().is_string = false;
  return std::move(c.a);
}

void zip_with_finite(Call c) {
  Value& endless = c.a.is<Endless>() ? c.a : c.b;
  Value& other = c.a.is<Endless>() ? c.b : c.a;
  go_on(c, std::move(other), U"XX");
  other = c.machine.pop();
  endless = stretch_of(c.machine, endless.as<Endless>(), 0, length_of(other));
  c.machine.push(std::move(c.a));
  go_on(c, std::move(c.b), U"z[");
}

Value endless_zip(Call c) {
  return lazily(c, [a = c.a.as<Endless>(), b = c.b.as<Endless>()](Machine& machine, const Int& index) {
    return Value{block_of({element_of(machine, a, index), element_of(machine, b, index)})};
  });
}

Value endless_interleave(Call c) {
  return lazily(
      c,
      [a = c.a.as<Endless>(), b = c.b.as<Endless>()](Machine& machine, const Int& index) {
        return element_of(machine, index % 2 == 0 ? a : b, index / 2);
      },
      c.a.as<Endless>().is_string);
}

Value endless_intersperse(Call c) {
  return lazily(
      c,
      [between = c.a, whole = c.b.as<Endless>()](Machine& machine, const Int& index) {
        return index % 2 == 0 ? element_of(machine, whole, index / 2) : between;
      },
      c.b.as<Endless>().is_string);
}

const Int& positive(const Value& count) {
  if (count.as<Int>() < 1) refuse("the count is 0 or negative");
  return count.as<Int>();
}

Value endless_pieces(Call c, const Int& step) {
  return lazily(
      c, [whole = c.a.as<Endless>(), length = positive(c.b), step](Machine& machine, const Int& index) {
        return stretch_of(machine, whole, index * step, length);
      });
}

Value endless_every_nth(Call c) {
  return lazily(c, [whole = c.a.as<Endless>(), step = positive(c.b)](Machine& machine, const Int& index) {
    return element_of(machine, whole, index * step);
  });
}

Value prefixes(Call c) {
  return lazily(c, [whole = c.a.as<Endless>()](Machine& machine, const Int& index) {
    return stretch_of(machine, whole, 0, index);
  });
}

Value suffixes(Call c) {
  return lazily(c, [whole = c.a.as<Endless>()](Machine& /*machine*/, const Int& index) {
    return Value{without_start(whole, index)};
  });
}

Value endless_index_of(Call c) {
  for (Int index = 0;; ++index) {
    c.machine.spend_fuel();
    if (are_equal(element_of(c.machine, c.a.as<Endless>(), index), c.b)) return {index};
  }
}

Value starts_with(Call c) {
  const Row start = Sequence(c, c.b).row;
  for (std::size_t i = 0; i < start.size(); ++i) {
    if (!are_equal(element_of(c.machine, c.a.as<Endless>(), i), start[i])) return truth(false);
  }
  return truth(true);
}

}  // namespace

Topic endless_topic() {
  const std::vector<const char*> from{"5…3.+", "2…4!!"};
  const std::vector<const char*> endless{"5 R@…3.+", "{4 2} cy…3!!", R"("abc" cy…3.+)", R"("xy" cy…3!!)"};
  const std::vector<const char*> counted{"5 R@ 2…3.+", "{4 2 7} cy 3…1!!", R"("abc" cy 2…3.+)",
                                         R"("xy" cy 3…1!!)"};
  const std::vector<const char*> joined{"{1 2} 5 R@…4.+", "{} {4 2} cy…3.+", R"("ab" "x" cy…4.+)",
                                        R"("c" "xy" cy…2!!)"};
  const std::vector<const char*> two{"5 R@ {1 2} cy…3.+", R"("ab" cy "xyz" cy…4.+)", R"(5 R@ "xy" cy…2.+)",
                                     R"("xy" cy 5 R@…2.+)"};
  constexpr const char* kJoined = "Block EndlessBlock, String EndlessString";
  const auto join = [](Call c) { return with_front(Sequence(c, c.a).row, std::move(c.b.as<Endless>())); };
  return {"Endless values",
          {
              {"R@", "Int", [](Call c) { return counting(c, 1); }, "The endless Block that counts up from it",
               from},
              {"r0", "~", "0R@", "", {"…3.+", "…4!!"}},
              {"r1", "~", "1R@", "", {"…3.+", "…4!!"}},
              {"mo", "Int", [](Call c) { return counting(c, c.a.as<Int>()); },
               "The endless Block of `n`, `2n`, `3n`, …", from},
              {"mo", "~Double, Block, String", "1R@j?*", "", {"1.5…3.+", "{2 3 5}…2.+", R"("ab"…2.+)"}},
              {"cy",
               "Seq, Int",
               cycle,
               "Itself, or the String of its digits, repeated endlessly",
               {R"("ab"…5.+)", R"("xyz"…4!!)", "{1 2}…5.+", "{7 8 9}…4!!", "12…5.+", "789…4!!"}},
              {"cy", "Endless", unchanged, "Unchanged", endless},
              {"bc", "~Any", "bxcy", "", from},
              {".+", "Endless Int, Int Endless", take_start, "The first so many elements"},
              {".-",
               "Endless Int, Int Endless",
               drop_start,
               "All but those",
               {"5 R@ 2…3.+", R"("abc" cy 2…3.+)", "2 5 R@…3.+", R"(2 "abc" cy…3.+)"}},
              {"[-", "Endless", "1.-", "", {"5 R@…3.+", R"("abc" cy…3.+)"}},
              {"-]", "Endless", "0!!"},
              {"-.", "Endless", "J-]+]", "", endless},
              {"!!", "Endless Int", [](Call c) { return endless_element_at(c, c.b); },
               "The element at that index"},
              {"si", "Endless Block", endless_select, "As for a finite one"},
              {".+", kJoined, join, "Both joined", joined},
              {"_+", kJoined, join, "Both joined", joined},
              {"+]",
               "EndlessBlock Value, EndlessString Char",
               [](Call c) { return with_front({std::move(c.b)}, std::move(c.a.as<Endless>())); },
               "The second prepended",
               {"5 R@ 9…3.+", "{4 2} cy 'a…2.+", R"("ab" cy 'x…4.+)", R"("c" cy 'y…2.+)"}},
              {"XX", "Endless", exploded, "The endless Block of its elements", endless},
              {"z[",
               "Endless Seq, Seq Endless, EndlessBlock Num, Num EndlessBlock, EndlessBlock Char, Char "
               "EndlessBlock",
               zip_with_finite, "As for a finite one, after as many elements are taken as the other has"},
              {"z[", "Endless Endless", endless_zip,
               "The endless Block of pairs. Each asks the first, and then the second", two},
              {"**", "EndlessBlock EndlessBlock, EndlessString EndlessString", endless_interleave,
               "Their elements in turn", two},
              {"[[",
               "Value EndlessBlock, Char EndlessString",
               endless_intersperse,
               "The first put between the elements of the second",
               {"0 5 R@…4.+", "'a {4 2} cy…3.+", R"('- "ab" cy…5.+)", R"('x "c" cy…2.+)"}},
              {"co", "Endless Int", [](Call c) { return endless_pieces(c, c.b.as<Int>()); },
               "The endless Block of consecutive pieces of that length. A length below 1 traps", counted},
              {"CO", "Endless Int", [](Call c) { return endless_pieces(c, 1); }, "The same of all windows",
               counted},
              {"EN", "EndlessBlock Int", endless_every_nth,
               "Every so-manyth element, beginning with the first. Below 1 traps", counted},
              {"iT", "Endless", prefixes, "The endless Block of its prefixes, from the empty one", endless},
              {"iS",
               "Endless",
               suffixes,
               "The endless Block of its suffixes, from the whole",
               {"5 R@…2!! 3.+", "{4 2} cy…1!! 3.+", R"("abc" cy…2!! 3.+)", R"("xy" cy…1!! 2.+)"}},
              {"Fi",
               "EndlessBlock Any, EndlessString Char",
               endless_index_of,
               "The index of the first equal element. It takes a unit of fuel before it asks for each",
               {"5 R@ 9", "{4 2} cy 2", R"("abc" cy 'c)", R"("xy" cy 'x)"}},
              {"~!",
               "EndlessBlock Block, EndlessString String",
               starts_with,
               "Whether the first starts with the second. It stops at a difference",
               {"5 R@ {5 6}", "5 R@ {5 7}", R"("ab" cy "aba")", R"("ab" cy "b")"}},
          }};
}

}  // namespace burdiff::burlesque::tree
