// Built-ins that take a regular expression.
#include <algorithm>

#include "engines/burlesque/tree/built_ins/rows.h"
#include "engines/burlesque/tree/display.h"
#include "engines/burlesque/tree/pattern.h"

namespace burdiff::burlesque::tree {
namespace {

std::vector<Match> first_match(Call c) {
  return matches_of(c.machine, c.b.as<String>(), c.a.as<String>(), Search::first);
}

std::vector<Match> all_matches(Call c, const Value& text, const Value& pattern, bool restarts) {
  return matches_of(c.machine, pattern.as<String>(), text.as<String>(),
                    restarts ? Search::all_afresh : Search::all);
}

Value groups(Call c) {
  Pile all(c);
  for (const Match& match : first_match(c)) {
    for (std::size_t i = 1; i < match.parts.size(); ++i) all.add({match.parts[i]});
  }
  return all.done();
}

Value around_first(Call c) {
  const String& text = c.a.as<String>();
  const std::vector<Match> found = first_match(c);
  if (found.empty()) return {block_of(c.a)};
  Row parts{{text.substr(0, found[0].start)}, {found[0].parts[0]}, {text.substr(found[0].end)}};
  if (c.name.second == ';') parts.erase(parts.begin() + 1);
  return {block_of(std::move(parts))};
}

Value matched_texts(Call c) {
  Pile all(c);
  for (const Match& match : all_matches(c, c.a, c.b, true)) all.add({match.parts[0]});
  return all.done();
}

Value split_at_matches(Call c) {
  const String& text = c.b.as<String>();
  if (text.empty()) return {Block{}};
  Pile all(c);
  std::size_t end = 0;
  for (const Match& match : all_matches(c, c.b, c.a, false)) {
    all.add({text.substr(end, match.start - end)});
    end = match.end;
  }
  all.add({text.substr(end)});
  return all.done();
}

template <typename Replacement>
Value with_matches_replaced(Call c, bool restarts, Replacement replacement) {
  const String& text = c.a.as<String>();
  String result;
  std::size_t end = 0;
  for (const Match& match : all_matches(c, c.a, c.c, restarts)) {
    (result += text.substr(end, match.start - end)) += replacement(match);
    c.machine.need_bytes(static_cast<double>(result.size() * sizeof(char32_t)));
    end = match.end;
  }
  return {restarts ? result : result + text.substr(end)};
}

String filled_in(Call c, const Match& match) {
  const String& form = c.b.as<String>();
  String result;
  for (std::size_t i = 0; i < form.size(); ++i) {
    const std::size_t end =
        form[i] == '\\' ? std::min(form.find_first_not_of(U"0123456789", i + 1), form.size()) : i + 1;
    if (end > i + 1) {
      result += match.parts[index_in(Int(to_utf8(form.substr(i + 1, end - i - 1)), 10), match.parts.size())];
      c.machine.need_bytes(static_cast<double>(result.size() * sizeof(char32_t)));
      i = end - 1;
    } else {
      result += form[i];
      if (form.compare(i, 2, U"\\\\") == 0) ++i;
    }
  }
  return result;
}

Value substitute(Call c) {
  if (length_of(c.a) == 0) return c.a;
  return with_matches_replaced(c, false, [&](const Match& match) { return filled_in(c, match); });
}

Value apply_to_matches(Call c) {
  return with_matches_replaced(c, true, [&](const Match& match) {
    const Row stack = c.machine.run_on({{match.parts[0]}}, c.b.as<Block>());
    if (stack.empty()) refuse("the code left an empty stack");
    if (reaches_endless(stack.back())) never_end();
    return display_bare(stack.back());
  });
}

}  // namespace

Topic pattern_topic() {
  const std::vector<const char*> searches{R"x("ab12c3" "[0-9]+")x", R"x("hello" "(l+)(.)")x",
                                          R"x("abc" "^b")x"};
  return {
      "Regular expressions",
      {
          {"~=", "String String", [](Call c) { return truth(!first_match(c).empty()); },
           "Whether the expression on top matches somewhere in the text", searches},
          {"=~", "String String", groups,
           "A Block of what each group took in the first match; `{}` if there is none", searches},
          {"~&", "String String", around_first,
           "A Block of the text before the first match, the match and the text after; or of the text alone",
           searches},
          {"~;", "String String", around_first, "The same without the match", searches},
          {"~?", "String String", matched_texts,
           "A Block of all matches. The text after each is searched as if it were the whole. An empty match "
           "ends in `limit`",
           searches},
          {"~a",
           "String Code String",
           apply_to_matches,
           "The text up to the end of the last of those matches, with each replaced by the text, by `Sh`, of "
           "the code's answer for it",
           {R"("a12b3" {ri+.} "[0-9]+")", R"("abc" {ZZ} "b")"}},
          {"R~",
           "String String String",
           substitute,
           R"(The first, with each match of the third replaced by the second, in which `\0` is the match, `\1` a group, and `\\` a backslash. `""` stays)",
           {R"("a12b3" "x" "[0-9]+")", R"x("abc" "<\1>" "(b)")x"}},
          {"sr",
           "String String",
           split_at_matches,
           "A Block of the pieces of the second between matches of the first; `{}` for `\"\"`",
           {R"("[0-9]+" "a12b3c")", R"("-" "x-y")"}},
          {"gr", "~String String", "{~=}j+]jlnjf[un", "", {R"("ab\ncd\nbe" "b")", R"("x\ny" "^y")"}},
      }};
}

}  // namespace burdiff::burlesque::tree
