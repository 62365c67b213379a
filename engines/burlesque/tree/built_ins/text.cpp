// Lines, words, and the text of values.
#include <algorithm>
#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/built_ins/rows.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

/// The pieces between separators. The last is left out if it is empty, and with `all_full` so is any other.
template <typename Test>
Value pieces_between(Call c, Test is_separator, bool all_full) {
  Pile pieces(c);
  String piece;
  for (const char32_t character : c.a.as<String>()) {
    if (!is_separator(character)) {
      piece += character;
    } else if (!piece.empty() || !all_full) {
      pieces.add({std::exchange(piece, {})});
    }
  }
  if (!piece.empty()) pieces.add({std::move(piece)});
  return pieces.done();
}

Value lines(Call c) {
  return pieces_between(
      c, [](char32_t character) { return character == '\n'; }, false);
}

void join_with(Call c, std::u32string_view code) {
  if (length_of(c.a) == 0) return c.machine.push({String()});
  go_on(c, std::move(c.a), code);
}

Value trim(Call c) {
  constexpr std::u32string_view kBlanks = U" \t\n";
  String& text = c.a.as<String>();
  return {c.name.second == '[' ? text.erase(0, text.find_first_not_of(kBlanks))
                               : text.erase(text.find_last_not_of(kBlanks) + 1)};
}

Value reformat(Call c) {
  c.a.as<Pretty>().format = static_cast<Pretty::Format>(index_in(c.b.as<Int>(), 4));
  return std::move(c.a);
}

Value type_of(Call c) {
  if (c.a.is<Endless>()) return {String(c.a.as<Endless>().is_string ? U"Str" : U"Block")};
  constexpr std::array kNames{"Int", "Double", "Char",   "Str",         "Ident", "Special", "Block",
                              "Nil", "Pretty", "Quoted", "HiddenState", "Map",   "INTERNAL"};
  return {widen(kNames.at(c.a.form.index()))};
}

}  // namespace

Topic text_topic() {
  const std::vector<const char*> by_lines{R"("ab\ncd" {<-})", R"("x\nyz" {+.})"};
  const std::vector<const char*> by_words{R"("ab cd" {<-})", R"("x yz" {+.})"};
  const std::vector<const char*> texts{R"({"ab" "cd"})", R"({"x" "y" "z"})"};
  const std::vector<const char*> spaced{R"("ab cd")", R"("x y z")"};
  const std::vector<const char*> margins{R"(" a b ")", R"("\tx\n")"};
  const std::vector<const char*> formats{R"({1 "a" 'b} 2)", "{3 {4 5}} 1"};
  const std::vector<const char*> pretty_formats{R"({1 "a" 'b} sh 2)", "{3 {4 5}} sh 1"};
  const std::vector<const char*> tables{R"("1 2\n3 4")", R"("5")", "{{1 2} {3 4}}", "{{5}}"};
  const std::vector<const char*> changed{R"({"ab" "cd"} {<-})", R"({"x"} {+.})"};
  const std::vector<const char*> chosen{R"({"a" "bc" "de"} {L[1.>})", R"({"x" "y"} {"x"==})"};
  return {
      "Text",
      {
          {"sh", "Any", [](Call c) { return Value{Pretty{block_of(std::move(c.a))}}; }, "As a Pretty value"},
          {"Q", "~Any", "sh"},
          {"Sh",
           "Any",
           [](Call c) { return Value{display_bare(c.a)}; },
           "The text of that, as a String",
           {"12", "'a"}},
          {"up",
           "Any",
           [](Call c) { return Value{display(c.a)}; },
           "The text that would be printed for it",
           {"{1 2}", "'a"}},
          {"FF", "Pretty Int", reformat, "In format 0 to 3", pretty_formats},
          {"ff", "Pretty", "up"},
          {"Ff", "~Pretty Int", "FFff", "", pretty_formats},
          {"SH", "~Any Int", "jshjFf", "", formats},
          {"sH", "~Any Int", "SHsh", "", formats},
          {"to",
           "Any",
           type_of,
           "Its type: `Int`, `Double`, `Char`, `Str`, `Ident`, `Special`, `Block`, `Pretty`, `Quoted`, "
           "`HiddenState`, `Map` or `INTERNAL`",
           {"3", "'a"}},
          {"f~", "~String Block", R"(j"~";;j{Sh}m[**\[)", "", {R"("a~b~" {1 2})", R"("~!" {'x})"}},
          {"es",
           "Block",
           [](Call c) { return length_of(c.a) == 0 ? Value{String()} : std::move(c.a); },
           "`\"\"` for `{}`, otherwise unchanged",
           {"{}", "{1}"}},
          {"es", "~Int", "", "Otherwise nothing"},
          {"t[", "String", trim, "Without leading spaces, tabs and line feeds", margins},
          {"t[", "~Int", "10L["},
          {"t]", "String", trim, "Without trailing ones", margins},
          {"t]", "~Int", "''"},
          {"tt", "~String", "t[t]", "", margins},
          {"ln", "String", lines, "Its lines", {R"("ab\ncd")", R"("x\ny\nz")"}},
          {"un", "Block", [](Call c) { join_with(c, UR"("\n"j[[\[)"); },
           R"(`""` for `{}`, otherwise `"\n"j[[\[`)", texts},
          {"uN", "~Block", "unsh", "", texts},
          {"Su", "~Seq", "{Sh}m[un", "", {"{1 2}", "{'a 3.5}"}},
          {"mu", "~Block Code", "m[un", "", changed},
          {"fu", "~Block Test", "f[un", "", chosen},
          {"tl", "~String", "ln{tt}m[un", "", {R"(" a \n b")", R"("x ")"}},
          {"sl", "~String Block", "jlnjsiun", "", {R"("a\nb\nc" {2 0})", R"("x\ny" {1})"}},
          {"wl", "~String Code", "jlnjm[un", "", by_lines},
          {"WL", "~String Code", "wlsh", "", by_lines},
          {"Wl", "~String Code", "(Sh)[+WL", "", by_lines},
          {"wL", "~String Code", "(ps)+]WL", "", {R"("1 2\n3 4" {++Sh})", R"("5 6" {pd})"}},
          {"W[", "~String Test", "jlnjf[un", "", {R"("a\nbc" {L[1.>})", R"("x\ny" {"x"==})"}},
          {"WD", "String", [](Call c) { return pieces_between(c, separates_items, true); },
           "Its words, between runs of white space", spaced},
          {"wd", "String", "' ;;", "", spaced},
          {"wd", "Block", [](Call c) { join_with(c, UR"(' j[[\[)"); },
           R"(`""` for `{}`, otherwise `' j[[\[`)", texts},
          {"wd", "~Block Int, String Char", "j[["},
          {"wD", "~Seq", "wdsh", "", texts},
          {"Sw", "~Block", "m]wd"},
          {"mw", "~Block Code", "m[wd", "", changed},
          {"fw", "~Block Test", "f[wd", "", chosen},
          {"sw", "~String Block", "jWDjsiwd", "", {R"("a b c" {2 0})", R"("x y" {1})"}},
          {"ww", "~String Code", "jWDjm[wd", "", by_words},
          {"WW", "~String Code", "wwsh", "", by_words},
          {"w[", "~String Test", "jWDjf[wd", "", {R"("a bc" {L[1.>})", R"("x y" {"x"==})"}},
          {"CW", "~Int String", "wdch", "", {R"(1 "yes no")", R"(0 "yes no")"}},
          {"SP", "String", "ln{ps}m[", "", tables},
          {"SP", "Block", "{m]wd}m[un", "", tables},
          {"sp", "~Seq", "SPsh", "", tables},
          {"bs", "~Block", "bxSP"},
          {"BS", "~Block", "bxsp"},
      }};
}

}  // namespace burdiff::burlesque::tree
