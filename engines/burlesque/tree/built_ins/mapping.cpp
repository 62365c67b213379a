// Built-ins that run code over the elements of a sequence.
#include <algorithm>
#include "engines/burlesque/tree/built_ins/lazily.h"

namespace burdiff::burlesque::tree {
namespace {

/// Whether code has left this Int on top.
bool answers(const Row& stack, int answer) {
  return !stack.empty() && stack.back().is<Int>() && stack.back().as<Int>() == answer;
}

Row run_with(Call c, const Value& code, Row stack) {
  return c.machine.run_on(std::move(stack), code.as<Block>());
}

void add_top_first(Row stack, Pile& pile) {
  for (auto value = stack.rbegin(); value != stack.rend(); ++value) pile.add(std::move(*value));
}

void map(Call c) {
  Sequence sequence(c, c.a);
  Value mapped{0.0};
  {
    Pile results(c);
    for (Value& element : sequence.row) add_top_first(run_with(c, c.b, {std::move(element)}), results);
    mapped = results.done();
  }
  c.machine.push(std::move(mapped));
  if (sequence.is_string) c.machine.perform(U"\\[");
}

Value filter(Call c) {
  return edited(c, c.a, [&](Row& row) {
    for (Value& element : std::exchange(row, {})) {
      if (!answers(run_with(c, c.b, {element}), 0)) row.push_back(std::move(element));
    }
  });
}

/// Calls `found` with the index and element of each answer 1, until it says to stop.
template <typename Found>
void look_through(Call c, Found found) {
  const bool is_endless = c.a.is<Endless>();
  const Row row = is_endless ? Row{} : Sequence(c, c.a).row;
  for (std::size_t i = 0; is_endless || i < row.size(); ++i) {
    const Value element = is_endless ? element_of(c.machine, c.a.as<Endless>(), i) : row[i];
    if (answers(run_with(c, c.b, {element}), 1) && !found(i, element)) return;
  }
}

Value find_index(Call c) {
  Int index = -1;
  look_through(c, [&](std::size_t i, const Value& /*element*/) { return index = i, false; });
  return {index};
}

Value find_element(Call c) {
  Row first;
  look_through(c, [&](std::size_t /*i*/, const Value& element) { return first.push_back(element), false; });
  need_elements(first);
  return first[0];
}

Value find_indexes(Call c) {
  Pile all(c);
  look_through(c, [&](std::size_t i, const Value& /*element*/) { return all.add({Int(i)}), true; });
  return all.done();
}

Value while_true(Call c, bool keep_start) {
  return edited(c, c.b, [&](Row& row) {
    const auto middle =
        std::ranges::find_if(row, [&](const Value& each) { return answers(run_with(c, c.a, {each}), 0); });
    row.erase(keep_start ? middle : row.begin(), keep_start ? row.end() : middle);
  });
}

/// `goes_on` is asked whether each element, the first too, belongs to the run that began at `start`.
template <typename GoesOn>
Value grouped(Call c, GoesOn goes_on) {
  const Sequence whole(c, c.a);
  Pile runs(c);
  std::size_t start = 0;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if (!goes_on(whole.row, start, i)) runs.add(whole.part(std::exchange(start, i), i));
  }
  if (whole.size() > 0) runs.add(whole.part(start, whole.size()));
  return runs.done();
}

Value group_by_answer(Call c) {
  bool last = false;
  return grouped(c, [&](const Row& row, std::size_t /*start*/, std::size_t i) {
    const bool answer = answers(c.machine.run_apart({row[i]}, c.b.as<Block>()), 1);
    return std::exchange(last, answer) == answer || i == 0;
  });
}

Value group_by_pairs(Call c) {
  return grouped(c, [&](const Row& row, std::size_t start, std::size_t i) {
    return i == 0 || answers(c.machine.run_apart({row[start], row[i]}, c.b.as<Block>()), 1);
  });
}

Row merge_sorted(Call c, std::span<Value> row) {
  if (row.size() < 2) return {row.begin(), row.end()};
  Row left = merge_sorted(c, row.first(row.size() / 2));
  Row right = merge_sorted(c, row.subspan(row.size() / 2));
  Row merged;
  for (std::size_t i = 0, k = 0; merged.size() < row.size();) {
    const bool takes_right =
        i == left.size() ||
        (k < right.size() && answers(c.machine.run_apart({left[i], right[k]}, c.b.as<Block>()), 1));
    merged.push_back(std::move(takes_right ? right[k++] : left[i++]));
  }
  return merged;
}

Value sort_by(Call c) {
  return edited(c, c.a, [&](Row& row) { row = merge_sorted(c, row); });
}

Value reduce(Call c) {
  Row row = elements_of(std::move(c.a));
  need_elements(row);
  for (std::size_t i = 1; i < row.size(); ++i) {
    Row stack;
    stack.push_back(std::move(row[0]));
    stack.push_back(std::move(row[i]));
    stack = run_with(c, c.b, std::move(stack));
    if (stack.empty()) refuse("the code left an empty stack");
    row[0] = std::move(stack.back());
  }
  return std::move(row[0]);
}

Value fold(Call c, Name name, int empty) {
  Row row = elements_of(std::move(c.a));
  if (row.empty()) return {Int(empty)};
  for (std::size_t i = 1; i < row.size(); ++i)
    row[0] = c.machine.combine(name, std::move(row[0]), std::move(row[i]));
  return std::move(row[0]);
}

Value concatenate(Call c) {
  if (length_of(c.a) == 0) return c.a;
  const bool is_single = length_of(c.a) == 1;
  Value result = fold(c, {'_', '+'}, 0);
  if (is_single && result.is<char32_t>()) return {String(1, result.as<char32_t>())};
  if (result.is<String>() || result.is<Block>() || result.is<Endless>()) return result;
  return {block_of(std::move(result))};
}

void fold_bits(Call c) {
  if (length_of(c.a) == 0) return c.machine.push({Int(0)});
  go_on(c, std::move(c.a), c.name.second == '&' ? U"{&&}r[" : U"{||}r[");
}

void over_prefixes(Call c) {
  Pile results(c);
  for (Row row = elements_of(std::move(c.a)); !row.empty(); row.pop_back())
    add_top_first(run_with(c, c.b, {{block_of(row)}}), results);
  go_on(c, results.done(), U"<-");
}

Value keep_while_changing(Call c) {
  const Row& row = c.a.as<Block>().values();
  Pile kept(c);
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (answers(run_with(c, c.c, {row[i], c.b}), 0)) continue;
    c.b = row[i];
    kept.add(c.name.second == 'I' ? Value{Int(i)} : row[i]);
  }
  return kept.done();
}

void partition(Call c) {
  c.machine.push(c.a);
  go_on(c, c.b, U"f[bx");
  c.machine.push(std::move(c.a));
  go_on(c, std::move(c.b), U"fnbx.+");
}

void multiply_matrices(Call c) {
  go_on(c, std::move(c.b), U"tp");
  const Value columns = c.machine.pop();
  Pile product(c);
  for (const Value& row : c.a.as<Block>().values()) {
    Pile line(c);
    for (const Value& column : columns.as<Block>().values()) {
      c.machine.push(row);
      go_on(c, column, U"{?*}Z]++");
      line.add(c.machine.pop());
    }
    product.add(line.done());
  }
  c.machine.push(product.done());
}

}  // namespace

Topic mapping_topic() {
  const std::vector<const char*> pairs{"{{1 2} {3 4}} {.+}", "{{5 2}} {.-}"};
  const std::vector<const char*> keyed{"{13 7 22} {4.%}", "{{1 2} {3} {4 5 6}} {L[}"};
  const std::vector<const char*> tests{"{3.>} {5 4 1 6}", "{2.%} {1 3 2}", R"({'c.>} "xyab")",
                                       R"({'m.<} "abz")"};
  return {"Code over a sequence",
          {
              {"m[", "Seq Code", map,
               "Runs the code on each element alone, and collects the stacks, each top first; for a String, "
               "then `\\[`"},
              {"\\[",
               "Block",
               concatenate,
               "Folded with `_+`, in a Block unless it is a String or Block. `{}` stays, and a lone Char "
               "gives a String",
               {R"({"ab" "cd"})", "{{1} {2 3}}", "{'a 'b 'c}"}},
              {"++", "Block",
               [](Call c) {
                 return fold(c, {'.', '+'}, 0);
               },
               "Folded with `.+`; 0 for `{}`"},
              {"pd", "Block",
               [](Call c) {
                 return fold(c, {'.', '*'}, 1);
               },
               "Folded with `.*`; 1 for `{}`"},
              {"\\m", "~Block Code", "m[\\[", "", {"{1 2} {bx}", R"({"ab" "c"} {<-})"}},
              {"ms", "~Block Code", "m[++"},
              {"mp", "~Block Code", "m[pd"},
              {"MP", "~Block Code", "m[^p"},
              {"M[", "~Seq Code", "m[sh"},
              {"[m", "~Block Code", "(^^)+]m["},
              {"]m", "~Block Code", "(Sh)[+m["},
              {"[M", "~Block Code", "(ps)+]m[", "", {R"({"1 2" "3"} {++})", R"({"4 5"} {pd})"}},
              {"^m", "~Block Code", "(^p)+]m[", "", pairs},
              {"m^", "~Block Code", "(p^)+]m[", "", pairs},
              {"m]", "~Seq", "{Sh}m["},
              {"M]", "~Block", "{sh}m["},
              {"M-", "~Any Block", "jbxcyjz[{p^+]e!}m[", "", {"5 {{+.} {-.}}", "'a {{**}}"}},
              {"wi", "~Block Code", "jzijm^", "", {"{5 6 7} {.*}", "{8 9} {.-}"}},
              {"GO", "~Int Code", "jrojm[", "", {"3 {+.}", "4 {J.*}"}},
              {"GZ", "~Int Code", "jrzjm[", "", {"3 {+.}", "4 {J.*}"}},
              {"Z[", "Value Value Code", "x/x/z[jm[", "", {"{1 2} {3 4} {++}", "{5} {6 7} {<-}"}},
              {"Z]", "~Block Block Fold", "(^p)+]Z["},
              {"mm",
               "Block Block",
               multiply_matrices,
               "For each element of the first, a Block of what `{?*}Z]++` gives for it and each column of "
               "the second",
               {"{{1 2} {3 4}} {{5 6} {7 8}}", "{{1 2}} {{3} {4}}"}},
              {"pa",
               "Block Code",
               over_prefixes,
               "`m[` over its prefixes, from the whole down to one element, and then `<-`",
               {"{1 2 3} {++}", "{4 5} {L[}"}},
              {"f[", "Seq Test", filter, "Without the elements whose answer is the Int 0"},
              {"fn", "~Seq Test", "(n!)[+f["},
              {"fl", "~Seq Test", "f[L["},
              {"FM", "Seq Test Code", "x/x/f[jm["},
              {"FO", "~Int Test", "jrojf[", "", {"5 {3.>}", "6 {2.%}"}},
              {"FZ", "~Int Test", "jrzjf[", "", {"5 {3.>}", "6 {2.%}"}},
              {"F[", "~Block Any Fold", "x/x/jbcz[j(p^)+]f[{-]}m[", "", {"3 {1 5 2} {.>}", "4 {4 6} {==}"}},
              {"F]",
               "~Block Block Fold",
               "x/x/jcyz[j(p^)+]f[{-]}m[",
               "",
               {"{3 1} {1 5 2} {.>}", "{4} {4 6} {==}"}},
              {"SI", "~Seq Block", "zi{^p}f[{-]}m[si", "", {"{7 8 9} {1 0 1}", R"("abc" {0 1 1})"}},
              {"pt", "Block Test", partition, "A Block of what `f[` gives, and then what `fn` gives"},
              {"pt", "String Test", "jXXjpt{\\[es}m["},
              {"fi", "Seq Test, Endless Test", find_index,
               "The index of the first element whose answer is the Int 1, or -1. It stops there"},
              {"fe", "Seq Test, Endless Test", find_element, "That element itself. None traps"},
              {"fI", "Seq Test", find_indexes, "A Block of all such indexes"},
              {"tw", "Test Block", [](Call c) { return while_true(c, true); },
               "The elements before the first whose answer is the Int 0. It stops there", tests},
              {"tw", "Test String", "XXtw\\[", "", tests},
              {"dw", "Test Block", [](Call c) { return while_true(c, false); },
               "The elements from that one on", tests},
              {"dw", "Test String", "XXdw\\[", "", tests},
              {"TW", "~Seq Test", "jtw"},
              {"DW", "~Seq Test", "jdw"},
              {"LO",
               "Block Any Fold",
               keep_while_changing,
               "Runs the code on each element with, on top, the last one that was kept, or at first the "
               "second argument. Keeps those whose answer is not the Int 0",
               {"{1 3 2 5} 0 {.>}", "{4 4 6} 4 {!=}"}},
              {"LI",
               "Block Any Fold",
               keep_while_changing,
               "The indexes of those",
               {"{1 3 2 5} 0 {.>}", "{4 4 6} 4 {!=}"}},
              {"gB", "Seq Test", group_by_answer,
               "A Block of the runs of neighbours that agree on whether their answer is the Int 1. Each "
               "element is run once, apart"},
              {"gb",
               "Seq Fold",
               group_by_pairs,
               "A Block of runs. Each element but the first is run apart, on top of the first of the run at "
               "hand, and joins it if the answer is the Int 1",
               {"{1 2 1 0 3} {<=}", "{4 4 5} {==}", R"("aab" {==})", R"("bca" {.<})"}},
              {"sb",
               "Seq Fold",
               sort_by,
               "Merge sort: the first half, rounded down, and then the rest are sorted, and merged. The code "
               "runs apart on the next of each, the second half's on top, and that one goes first if the "
               "answer is the Int 1",
               {"{3 1 2} {cm}", "{1 3 2} {jcm}", R"("cab" {cm})", R"("acb" {jcm})"}},
              {"CM", "~built-in", "Jbx(\\/)[+j[+(\\/)[+(cm)[+"},
              {"Cm", "~Block", "J(\\/)[+j.+{\\/cm}.+"},
              {"sc", "~Block built-in", "CMsb", "", {"{{1 2} {3}} (L[)", "{19 22 31} (<-)"}},
              {"SC", "~Block Code", "Cmsb", "", keyed},
              {"<m", "~Block Code", "SC-]", "", keyed},
              {">m", "~Block Code", "SC[~", "", keyed},
              {"r[", "Block Fold", reduce,
               "Folds from the left: the code runs on the value so far with the next element on top, and its "
               "answer is the new value"},
              {"im", "~Block", "{++}r["},
              {"r&", "Block", fold_bits, "0 for `{}`, otherwise `{&&}r[`"},
              {"r|", "Block", fold_bits, "0 for `{}`, otherwise `{||}r[`"},
              {"al", "~Block Test", "m[r&"},
              {"ay", "~Block Test", "m[r|"},
              {"sm", "~Block", "J-]bx(==)[+al", "", {"{2 2}", "{2 3}"}},
          }};
}

}  // namespace burdiff::burlesque::tree
