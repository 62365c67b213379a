// Built-ins that join sequences, and take or change their elements by place.
#include <algorithm>
#include "engines/burlesque/tree/built_ins/rows.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

Value append_text(Call c) {
  if (!c.a.is<String>()) std::swap(c.a, c.b);
  c.a.as<String>() += display_bare(c.b);
  return std::move(c.a);
}

Value join(Call c) {
  if (c.a.is<char32_t>()) return {String{c.a.as<char32_t>(), c.b.as<char32_t>()}};
  if (c.a.is<String>()) return append_text(c);
  for (Value& element : elements_of(std::move(c.b))) c.a.as<Block>().append(std::move(element));
  return std::move(c.a);
}

Value append(Call c) {
  if (c.a.is<String>()) return append_text(c);
  c.a.as<Block>().append(std::move(c.b));
  return std::move(c.a);
}

Value prepend(Call c) {
  return edited(c, c.a, [&](Row& row) { row.insert(row.begin(), std::move(c.b)); });
}

Value cut(Call c, bool keep_start) {
  const Int& count = (c.a.is<Int>() ? c.a : c.b).as<Int>();
  return edited(c, c.a.is<Int>() ? c.b : c.a, [&](Row& row) {
    const auto middle = row.begin() + clamped(count, row.size());
    row.erase(keep_start ? middle : row.begin(), keep_start ? row.end() : middle);
  });
}

Value doubled(Call c, bool at_start) {
  return edited(c, c.a, [&](Row& row) {
    need_elements(row);
    row.insert(at_start ? row.begin() : row.end(), Value(at_start ? row.front() : row.back()));
  });
}

Value end_of(Call c, bool at_start) {
  Sequence sequence(c, c.a);
  need_elements(sequence.row);
  return std::move(at_start ? sequence.row.front() : sequence.row.back());
}

Value without_end(Call c, bool at_start) {
  return edited(c, c.a, [&](Row& row) {
    need_elements(row);
    row.erase(at_start ? row.begin() : row.end() - 1);
  });
}

Value repeat(Call c) {
  const std::size_t count = clamped(c.b.as<Int>());
  const bool of_character = c.a.is<char32_t>();
  c.machine.need_bytes(static_cast<double>(count) *
                       static_cast<double>(of_character ? sizeof(char32_t) : c.a.bytes()));
  if (of_character) return {String(count, c.a.as<char32_t>())};
  return {block_of(Row(count, c.a))};
}

Value interleave(Call c) {
  Row second = Sequence(c, c.b).row;
  return edited(c, c.a, [&](Row& row) {
    Row first = std::exchange(row, {});
    for (std::size_t i = 0; i < std::max(first.size(), second.size()); ++i) {
      if (i < first.size()) row.push_back(std::move(first[i]));
      if (i < second.size()) row.push_back(std::move(second[i]));
    }
  });
}

Value intersperse(Call c) {
  return edited(c, c.b, [&](Row& row) {
    c.machine.need_bytes(static_cast<double>(row.size()) * static_cast<double>(c.a.bytes()));
    for (Value& element : std::exchange(row, {})) {
      if (!row.empty()) row.push_back(c.a);
      row.push_back(std::move(element));
    }
  });
}

Value element_at(const Value& sequence, const Value& index) {
  if (!index.is<Int>() || (!sequence.is<String>() && !sequence.is<Block>()))
    refuse("indexing has no rule for " + std::string(sequence.type_name()) + " " +
           std::string(index.type_name()));
  const std::size_t place = index_in(index.as<Int>(), length_of(sequence));
  return sequence.is<String>() ? Value{sequence.as<String>()[place]} : sequence.as<Block>().values()[place];
}

void select(Call c) {
  Pile chosen(c);
  for (const Value& index : c.b.as<Block>().values()) chosen.add(element_at(c.a, index));
  go_on(c, chosen.done(), c.a.is<String>() ? U"\\[" : U"");
}

Value dig(Call c) {
  need_elements(c.b.as<Block>().values());
  for (const Value& index : c.b.as<Block>().values()) c.a = element_at(c.a, index);
  return std::move(c.a);
}

Value with_element(Call c, Value sequence, const Value& index, Value element) {
  const bool fits = sequence.is<Block>() || (sequence.is<String>() && element.is<char32_t>());
  if (!fits || !index.is<Int>()) refuse("replacing an element has no rule for these");
  return edited(c, sequence, [&](Row& row) {
    row[index_in(std::max<Int>(index.as<Int>(), 0), row.size())] = std::move(element);
  });
}

Value with_deep_element(Call c, Value sequence, std::span<const Value> path) {
  Value element = path.size() == 1 ? std::move(c.c)
                                   : with_deep_element(c, element_at(sequence, path[0]), path.subspan(1));
  return with_element(c, std::move(sequence), path[0], std::move(element));
}

Value bury(Call c) {
  need_elements(c.b.as<Block>().values());
  return with_deep_element(c, std::move(c.a), c.b.as<Block>().values());
}

Value insert(Call c) {
  return edited(c, c.a, [&](Row& row) {
    row.insert(row.begin() + clamped(c.c.as<Int>(), row.size()), std::move(c.b));
  });
}

Value remove(Call c) {
  return edited(c, c.a, [&](Row& row) {
    row.erase(row.begin() + index_in(std::max<Int>(c.b.as<Int>(), 0), row.size()));
  });
}

Value pad(Call c) {
  const std::size_t length = clamped(c.b.as<Int>());
  c.machine.need_bytes(static_cast<double>(length) * static_cast<double>(c.c.bytes()));
  return edited(c, c.a, [&](Row& row) {
    if (c.name.first == 'P' && length > row.size()) row.insert(row.begin(), length - row.size(), c.c);
    row.resize(length, c.c);
  });
}

/// Stops at an endless Block, and gives it.
std::optional<Value> open_into(Value value, Block& flat) {
  if (value.type_name() == "EndlessBlock") return value;
  if (!value.is<Block>()) return flat.append(std::move(value)), std::nullopt;
  for (Value& element : elements_of(std::move(value))) {
    if (std::optional<Value> endless = open_into(std::move(element), flat)) return endless;
  }
  return std::nullopt;
}

void flatten(Call c) {
  Block flat;
  std::optional<Value> endless = open_into(std::move(c.a), flat);
  c.machine.push({std::move(flat)});
  if (endless) go_on(c, std::move(*endless), U"FL.+");
}

}  // namespace

Topic sequence_topic() {
  return {
      "Sequences",
      {
          {".+", "Seq Seq, Char Char, String Char", join, "Both joined"},
          {".+", "Int Seq, Seq Int", [](Call c) { return cut(c, true); }, "The first so many elements"},
          {".-", "Int Seq, Seq Int", [](Call c) { return cut(c, false); },
           "All but the first so many elements"},
          {".*", "Seq Int, Char Int", repeat, "So many copies, in a Block or, of a Char, in a String"},
          {".*", "String String", "j.+<-"},
          {"**",
           "Seq Seq",
           interleave,
           "Their elements in turn, and then the rest",
           {R"("ab" "xy")", R"("abc" "pqr")", "{1 2} {8 9}", "{3} {6}"}},
          {"_+", "Int Int, Double Double",
           [](Call c) {
             return Value{block_of({c.a, c.b})};
           },
           "A Block of both"},
          {"_+", "Seq Seq, Char Char", join, "Both joined"},
          {"_+", "String Char, Char String, String Int, Int String", append_text,
           "The String with the other's text appended"},
          {"_+", "Block Any", append, "The second appended"},
          {"[+", "Seq Elem, Digits Digits", append, "The second appended"},
          {"+]", "Seq Elem", prepend, "The second prepended"},
          {"+]", "Int Int", "j[+"},
          {"++", "Int Int", "[+"},
          {"+.", "Seq", [](Call c) { return doubled(c, false); }, "With the last element doubled"},
          {"-.", "Seq", [](Call c) { return doubled(c, true); }, "With the first element doubled"},
          {"<-", "Seq, Digits", [](Call c) { return edited(c, c.a, std::ranges::reverse); }, "Reversed"},
          {"L[", "Seq", [](Call c) { return Value{Int(length_of(c.a))}; }, "The length"},
          {"nu", "~Seq", "L[n!", "", {"{}", "{4}"}},
          {"id", "~Seq", "JL[rz"},
          {"ln", "Digits", [](Call c) { return Value{Int(length_of(c.a))}; }, "Their number"},
          {"ln",
           "Block Block",
           [](Call c) { return std::move(length_of(c.a) > length_of(c.b) ? c.a : c.b); },
           "The longer, or else the second",
           {"{1 2 3} {4}", "{1} {5 6}"}},
          {"-]", "Seq, Digits", [](Call c) { return end_of(c, true); }, "The first element"},
          {"[~", "Seq, Digits", [](Call c) { return end_of(c, false); }, "The last element"},
          {"[-", "Seq, Digits", [](Call c) { return without_end(c, true); }, "All but the first"},
          {"~]", "Seq, Digits", [](Call c) { return without_end(c, false); }, "All but the last"},
          {"~-", "~Seq", "~][-"},
          {"-~", "~Block", "-][-", "", {"{{1 2 3} {4}}", R"({"abc"})"}},
          {"g_", "Seq", "J[-j-]"},
          {"l_", "Seq", "J[~j~]"},
          {"rt", "~Seq", "l_j+]"},
          {"RT", "~Seq", "g_[+"},
          {"[[", "Any Block, Char String", intersperse, "The first put between the elements of the second"},
          {"[]", "~Block Any, String Char", "j[["},
          {"ic", "~Block Block, String Block", "[[\\[", "", {"{0} {{1} {2 3}}", R"("-" {"a" "b"})"}},
          {"IC", "~Block Block, Block String", "jic", "", {"{{1} {2 3}} {0}", R"({"a" "b"} "-")"}},
          {"!!", "Seq Int", [](Call c) { return element_at(c.a, c.b); }, "The element at that index"},
          {"ch", "~Int Block", "jn!!!"},
          {"si",
           "Seq Block",
           select,
           "A Block of the elements at those indexes; for a String, then `\\[`",
           {"{7 8 9} {2 0}", "{5 6} {1 1}", R"("abc" {2 0})", R"("xy" {1})"}},
          {"d!",
           "Seq Block",
           dig,
           "`!!` with each of one or more Ints in turn",
           {"{{1 2} {3 4}} {1 0}", "{5 6} {1}", R"("abc" {2})", R"("xy" {0})"}},
          {"D!",
           "Block Block Any",
           bury,
           "Replaces the element that `d!` finds. The last step is an `sa`",
           {"{{1 2} {3 4}} {1 0} 9", "{5 6} {1} 7"}},
          {"sa", "Seq Elem Int", [](Call c) { return with_element(c, std::move(c.a), c.c, std::move(c.b)); },
           "Replaces the element at that index; a negative one acts as 0"},
          {"sa", "Seq", "JL["},
          {"ia", "Seq Elem Int", insert,
           "Inserts it before that index; a negative one acts as 0, and one too large appends"},
          {"RA", "Seq Int", remove, "Removes the element at that index; a negative one acts as 0"},
          {"RA", "Block", "JL[2./!!"},
          {"di", "~Seq Block", "(RA)j[[(RA)[+e!", "", {"{7 8 9} {2 0}", R"("abcd" {1 1})"}},
          {"P[",
           "Seq Int Elem",
           pad,
           "Padded on the left to that length. A longer one keeps its first so many",
           {"{1 2} 4 0", "{1} 2 7", R"("ab" 4 'x)", R"("c" 2 'z)"}},
          {"[P",
           "Seq Int Elem",
           pad,
           "The same, on the right",
           {"{1 2} 4 0", "{1} 2 7", R"("ab" 4 'x)", R"("c" 2 'z)"}},
          {"lp", "~Any Int Char", "x/Shx/jx/x/jP[", "", {"12 4 'x", "3 2 '0"}},
          {"rp", "~Any Int Char", "x/Shx/jx/x/j[P", "", {"12 4 'x", "3 2 '0"}},
          {"FL",
           "Block",
           flatten,
           "Nested Blocks opened, at any depth. From the first endless Block among them on, the rest is `FL` "
           "of that",
           {"{1 {2 {3}} 4}", "{{5} {6}}"}},
          {"XX", "String", [](Call c) { return Value{block_of(Sequence(c, c.a).row)}; },
           "A Block of its Chars"},
          {"XX", "Digits", [](Call c) { return Value{block_of(Sequence(c, c.a).row)}; }, "A Block of them"},
          {"XX", "Double", "Javjpd_+"},
          {"XX", "Block", unchanged, "Unchanged"},
      }};
}

}  // namespace burdiff::burlesque::tree
