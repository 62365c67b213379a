// Showing values, and text as lines and words.
#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/display.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr int kUsualFormat = 3;
constexpr std::u32string_view kTrimmed = U" \t\n";

/// Replaces a String by the pieces between its separators. `keeps` is asked about each empty piece, and is
/// told whether it is the last.
template <typename IsSeparator, typename Keeps>
void split(Budget& budget, Value& a, IsSeparator is_separator, Keeps keeps) {
  const Text::View text = Text::view(a);
  Value pieces = List::make(budget);
  std::size_t start = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const bool is_last = at == text.size();
    if (!is_last && !is_separator(text[at])) continue;
    if (at > start || keeps(is_last))
      pieces.as<List>().push(Text::make(budget, text.subspan(start, at - start)));
    start = at + 1;
  }
  a = std::move(pieces);
}

void lines(Budget& budget, Value& a) {
  split(
      budget, a, [](char32_t c) { return c == '\n'; }, [](bool is_last) { return !is_last; });
}

void words(Budget& budget, Value& a) {
  split(budget, a, separates_items, [](bool /*is_last*/) { return false; });
}

void fields(Budget& budget, Value& a) {
  split(
      budget, a, [](char32_t c) { return c == ' '; }, [](bool /*is_last*/) { return true; });
}

void trim_start(Budget& /*budget*/, Value& a) {
  const std::size_t first = std::min(characters_of(a).find_first_not_of(kTrimmed), length_of(a));
  narrow(a, first, length_of(a) - first);
}

void reformat(Budget& budget, Value& a, Value& b) {
  a = Value::make<Box>(Tag::pretty, budget, a.as<Box>().content,
                       static_cast<int>(index_below(b, kUsualFormat + 1)));
}

void type_name(Budget& budget, Value& a) {
  constexpr std::array kByTag{"Int", "Double",   "Char",  "Ident",  "Special", "Nil",
                              "Int", "Str",      "Block", "Pretty", "Quoted",  "HiddenState",
                              "Map", "INTERNAL", "Str",   "Block"};
  a = text_of(budget, kByTag.at(static_cast<std::size_t>(a.tag())));
}

}  // namespace

Rows text_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"sh", "Any", [](Budget& budget, Value& a) { a = Value::make<Box>(Tag::pretty, budget, a); }},
      {"Sh", "Any", [](Budget& budget, Value& a) { a = shown(budget, a, 0); }},
      {"up", "Any", [](Budget& budget, Value& a) { a = shown(budget, a, kUsualFormat); }},
      {"FF", "Pretty Int", reformat},
      {"to", "Any", type_name},
      {"es", "Block",
       [](Budget& budget, Value& a) {
         if (length_of(a) == 0) a = Text::make(budget);
       }},
      {"t[", "String", trim_start},
      {"t]", "String",
       [](Budget&, Value& a) { narrow(a, 0, characters_of(a).find_last_not_of(kTrimmed) + 1); }},
      {"ln", "String", lines},
      {"WD", "String", words},
      {"wd", "String", fields},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
