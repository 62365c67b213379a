// Built-ins that look for elements and stretches in a sequence.
#include <algorithm>
#include <functional>
#include <map>
#include "engines/burlesque/tree/built_ins/rows.h"

namespace burdiff::burlesque::tree {
namespace {

/// How often each value occurs. One that holds a NaN equals nothing, and so never does.
class Tally {
 public:
  explicit Tally(const Row& row = {}) {
    for (const Value& value : row) add(value);
  }

  /// Whether it is the first of its kind.
  bool add(const Value& value) { return holds_nan(value) || ++counts_[value] == 1; }
  bool has(const Value& value) { return !holds_nan(value) && counts_.contains(value); }
  bool take(const Value& value) { return has(value) && counts_[value]-- > 0; }

 private:
  std::map<Value, std::ptrdiff_t, Before> counts_;
};

/// Where the part starts in the whole, from the left and without overlap, by Knuth, Morris and Pratt.
std::vector<std::size_t> occurrences(const Row& whole, const Row& part) {
  std::vector<std::size_t> border(part.size() + 1);
  const auto extend = [&](std::size_t matched, const Value& next) {
    while (matched > 0 && !are_equal(part[matched], next)) matched = border[matched];
    return are_equal(part[matched], next) ? matched + 1 : 0;
  };
  for (std::size_t i = 1; i < part.size(); ++i) border[i + 1] = extend(border[i], part[i]);
  std::vector<std::size_t> starts;
  for (std::size_t i = 0, matched = 0; i < whole.size(); ++i) {
    if (part.empty()) {
      starts.push_back(i);
    } else if ((matched = extend(matched, whole[i])) == part.size()) {
      starts.push_back(i + 1 - std::exchange(matched, 0));
    }
  }
  return starts;
}

Value split(Call c) {
  if (c.a.is<char32_t>()) std::swap(c.a, c.b);
  const Sequence whole(c, c.a);
  const Row part = c.b.is<char32_t>() ? Row{c.b} : Sequence(c, c.b).row;
  Pile pieces(c);
  std::size_t end = 0;
  for (const std::size_t start : occurrences(whole.row, part)) {
    pieces.add(whole.part(end, start));
    end = start + part.size();
  }
  pieces.add(whole.part(end, whole.size()));
  return pieces.done();
}

Value replace_text(Call c) {
  const Row pieces = elements_of(split(c));
  c.machine.need_bytes(static_cast<double>(pieces.size()) * static_cast<double>(c.c.bytes()));
  String text;
  for (const Value& piece : pieces)
    (text += &piece == pieces.data() ? U"" : c.c.as<String>()) += piece.as<String>();
  return {std::move(text)};
}

Value replace_elements(Call c) {
  return edited(c, c.a, [&](Row& row) {
    Machine::Holding holding(c.machine);
    for (Value& element : row) {
      if (!are_equal(element, c.b)) continue;
      holding.add(c.c.bytes());
      element = c.c;
    }
  });
}

Value index_of(Call c) {
  const Row row = Sequence(c, c.a).row;
  const auto found = std::ranges::find_if(row, [&](const Value& element) { return are_equal(element, c.b); });
  return {Int(found == row.end() ? -1 : found - row.begin())};
}

Value has_stretch(Call c) {
  const Row part = Sequence(c, c.b).row;
  return truth(part.empty() || !occurrences(Sequence(c, c.a).row, part).empty());
}

bool has_end(const Row& row, const Row& part, bool at_start) {
  return part.size() <= row.size() &&
         std::equal(part.begin(), part.end(), at_start ? row.begin() : row.end() - part.size(), are_equal);
}

Value test_end(Call c, bool at_start) {
  return truth(has_end(Sequence(c, c.a).row, Sequence(c, c.b).row, at_start));
}

Value without(Call c, bool at_start) {
  const Row part = Sequence(c, c.b).row;
  return edited(c, c.a, [&](Row& row) {
    if (!has_end(row, part, at_start)) return;
    const auto first = at_start ? row.begin() : row.end() - part.size();
    row.erase(first, first + part.size());
  });
}

Value strip(Call c, bool at_start) {
  const auto differs = [&](const Value& element) { return !are_equal(element, c.b); };
  return edited(c, c.a, [&](Row& row) {
    if (at_start) {
      row.erase(row.begin(), std::ranges::find_if(row, differs));
    } else {
      row.erase(std::find_if(row.rbegin(), row.rend(), differs).base(), row.end());
    }
  });
}

/// The test sees each element once, in order.
template <typename Test>
Value keeping(Call c, Test test) {
  return edited(c, c.a, [&](Row& row) {
    for (Value& element : std::exchange(row, {})) {
      if (test(element)) row.push_back(std::move(element));
    }
  });
}

Value distinct(Call c) {
  Tally seen;
  return keeping(c, [&](const Value& element) { return seen.add(element); });
}

Value intersection(Call c) {
  Tally second(Sequence(c, c.b).row);
  return keeping(c, [&](const Value& element) { return second.has(element); });
}

Value difference(Call c) {
  Tally second(Sequence(c, c.b).row);
  return keeping(c, [&](const Value& element) { return !second.take(element); });
}

Value union_of(Call c) {
  return edited(c, c.a, [&](Row& row) {
    Tally seen(row);
    for (Sequence second(c, c.b); Value & element : second.row) {
      if (seen.add(element)) row.push_back(std::move(element));
    }
  });
}

}  // namespace

Topic search_topic() {
  const std::vector<const char*> starts{R"("abcd" "ab")", R"("abcd" "cd")", "{1 2 3} {1 2}", "{1 2 3} {3}"};
  const std::vector<const char*> ends{R"("abcd" "ab")", R"("abcd" "cd")", "{1 2 3} {1 2}",
                                      "{1 2 3} {3}",    "1234 12",        "1234 34"};
  const std::vector<const char*> elements{R"("abcb" 'b)", R"("xy" 'z)", "{4 5 6 5} 5", "{1 2} 3"};
  const std::vector<const char*> sets{R"("abca" "ad")", R"("xyz" "zy")", "{1 2 3 1} {1 4}",
                                      "{5 6 7} {7 6}",  "1231 14",       "567 76"};
  const std::vector<const char*> margins{R"("aabaa" 'a)", R"("xyx" 'x)", "{1 1 2 1} 1", "{4 5 4} 4"};
  return {
      "Searching",
      {
          {"Fi", "Seq Elem", index_of, "The index of the first equal element, or -1", elements},
          {"~[", "Seq Elem", "Fi-1!=", "", elements},
          {"~[",
           "String String, Digits Digits",
           has_stretch,
           "Whether the second occurs in the first",
           {R"("abcd" "bc")", R"("abcd" "ac")", "1234 23", "1234 13"}},
          {"~~",
           "Block Block",
           has_stretch,
           "Whether the second occurs in the first",
           {"{1 2 3 4} {2 3}", "{1 2 3} {1 3}"}},
          {"ss", "~Seq Seq", "JL[x/jCOjFi", "", {R"("abcd" "cd")", "{1 2 3} {2}"}},
          {"CN", "~Seq Elem", "bx(==)[+f[L[", "", elements},
          {"~!", "Seq Seq, Digits Digits", [](Call c) { return test_end(c, true); },
           "Whether the first starts with the second", ends},
          {"!~", "Seq Seq, Digits Digits", [](Call c) { return test_end(c, false); },
           "Whether the first ends with the second", ends},
          {"./", "Seq Seq", [](Call c) { return without(c, true); },
           "The first, without the second if that is its start", starts},
          {".-", "Seq Seq", [](Call c) { return without(c, false); },
           "The first, without the second if that is its end", starts},
          {"S[", "Seq Elem", [](Call c) { return strip(c, true); }, "Without the equal elements at its start",
           margins},
          {"[S", "Seq Elem", [](Call c) { return strip(c, false); }, "Without the equal elements at its end",
           margins},
          {";;",
           "Seq Seq, Digits Digits",
           split,
           "A Block of the pieces between occurrences of the second, from the left; empty ones stay. An "
           "empty second gives an empty piece, and then each element as one",
           {R"("a-b-c" "-")", R"("xabyab" "ab")", "{1 0 2 3} {0}", "{4 5 6 7} {5 6}", "10203 0", "4567 56"}},
          {";;",
           "String Char, Char String",
           split,
           "The String split at the Char",
           {R"("a-b-c" '-)", R"("xay" 'a)", R"('- "a-b")", R"('a "xay")"}},
          {"r~",
           "Seq Elem Elem",
           replace_elements,
           "Each element that equals the second becomes the third",
           {R"("abab" 'a 'x)", R"("cd" 'd 'e)", "{1 2 1} 1 7", "{3 4} 4 5"}},
          {"r~",
           "String String String, Digits Digits Digits",
           replace_text,
           "`;;` of the first two, joined with the third",
           {R"("abcab" "ab" "x")", R"("cd" "d" "ef")", "12312 12 7", "34 4 56"}},
          {"NB",
           "Seq, Digits",
           distinct,
           "Without the elements that equal an earlier one",
           {R"("abac")", R"("xxy")", "{1 2 1 3}", "{4 4}", "1213", "445"}},
          {"U_", "~Seq", "JNB==", "", {"{1 2 1}", "{1 2}"}},
          {"IN", "Seq Seq, Digits Digits", intersection,
           "The elements of the first, repeats too, that occur in the second", sets},
          {"\\\\", "Seq Seq, Digits Digits", difference,
           "The first, less its earliest equal element for each element of the second", sets},
          {"UN", "Seq Seq, Digits Digits", union_of,
           "The first, and then each element of the second that equals none so far", sets},
      }};
}

}  // namespace burdiff::burlesque::tree
