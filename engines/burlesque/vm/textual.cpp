#include "engines/burlesque/vm/textual.h"

#include <unicase.h>
#include <unictype.h>

#include <cstdlib>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/display.h"
#include "engines/burlesque/vm/editing.h"
#include "engines/burlesque/vm/literals.h"

namespace burdiff::burlesque::vm::textual {
namespace {

constexpr char32_t kLastCodePoint = 0x10FFFF;

bool in_categories(char32_t c, std::uint32_t mask) { return uc_is_general_category_withtable(c, mask); }

bool is_blank(char32_t c) {
  if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r');
  return in_categories(c, UC_CATEGORY_MASK_Zs);
}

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

/// Checks a String, without the spaces around it, against the form of a number.
class Numeral {
 public:
  explicit Numeral(const Value& string) : rest_(characters_of(string)) {
    while (!rest_.empty() && is_blank(rest_.front())) rest_.remove_prefix(1);
    while (!rest_.empty() && is_blank(rest_.back())) rest_.remove_suffix(1);
  }

  bool accept(std::u32string_view word) {
    if (!rest_.starts_with(word)) return false;
    take(word.size());
    return true;
  }

  void digits() {
    std::size_t count = 0;
    while (count < rest_.size() && rest_[count] >= '0' && rest_[count] <= '9') ++count;
    if (count == 0) refuse();
    take(count);
  }

  /// All of it, in ASCII.
  [[nodiscard]] const std::string& whole() const {
    if (!rest_.empty()) refuse();
    return taken_;
  }

 private:
  [[noreturn]] static void refuse() { bad_arguments("the text is no number"); }

  void take(std::size_t count) {
    for (const char32_t c : rest_.substr(0, count)) taken_ += static_cast<char>(c);
    rest_.remove_prefix(count);
  }

  std::u32string_view rest_;
  std::string taken_;
};

void read_items(Budget& budget, Value& a, std::optional<Items> (*parser)(std::u32string_view)) {
  // The syntax tree is short-lived, but far larger than the text.
  budget.require(Text::view(a).size() * sizeof(Item) / 2);
  const std::optional<Items> items = parser(characters_of(a));
  if (!items) bad_arguments("the text does not parse");
  a = block_of(budget, *items);
}

}  // namespace

void next_character(Budget& /*budget*/, Value& a) {
  if (a.character() == kLastCodePoint) bad_arguments("no Char comes after this one");
  a = Value::of_character(a.character() + 1);
}

void previous_character(Budget& /*budget*/, Value& a) {
  if (a.character() == 0) bad_arguments("no Char comes before this one");
  a = Value::of_character(a.character() - 1);
}

void code_point(Budget& /*budget*/, Value& a) { a = Value::of_small(a.character()); }

void invert_case(Budget& /*budget*/, Value& a) {
  const char32_t c = a.character();
  const bool is_capital = in_categories(c, UC_CATEGORY_MASK_Lu | UC_CATEGORY_MASK_Lt);
  a = Value::of_character(is_capital ? uc_tolower(c) : uc_toupper(c));
}

void is_space(Budget& /*budget*/, Value& a) { a = Value::of_truth(is_blank(a.character())); }

void is_letter(Budget& /*budget*/, Value& a) {
  a = Value::of_truth(in_categories(a.character(), UC_CATEGORY_MASK_L));
}

void is_letter_or_number(Budget& /*budget*/, Value& a) {
  a = Value::of_truth(in_categories(a.character(), UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_N));
}

void greatest_character(Budget& /*budget*/, Value& a) {
  const Text::View text = editing::non_empty<Text>(a);
  a = Value::of_character(*std::max_element(text.begin(), text.end()));
}

void least_character(Budget& /*budget*/, Value& a) {
  const Text::View text = editing::non_empty<Text>(a);
  a = Value::of_character(*std::min_element(text.begin(), text.end()));
}

void append_digits(Budget& /*budget*/, Value& a, Value& b) {
  Text& text = Text::edit(a);
  for (const char digit : integer::to_decimal(b)) text.push(digit);
}

void join_reversed(Budget& /*budget*/, Value& a, Value& b) {
  Text& text = Text::edit(a);
  text.prepend(Text::view(b));
  text.reverse();
}

void lines(Budget& budget, Value& a) {
  split(
      budget, a, [](char32_t c) { return c == '\n'; }, [](bool is_last) { return !is_last; });
}

void words(Budget& budget, Value& a) {
  split(budget, a, is_blank, [](bool /*is_last*/) { return false; });
}

void fields(Budget& budget, Value& a) {
  split(
      budget, a, [](char32_t c) { return c == ' '; }, [](bool /*is_last*/) { return true; });
}

void read_int(Budget& budget, Value& a) {
  Numeral numeral(a);
  numeral.accept(U"-");
  numeral.digits();
  a = integer::from_decimal(budget, numeral.whole());
}

void read_real(Budget& /*budget*/, Value& a) {
  Numeral numeral(a);
  if (!numeral.accept(U"NaN") && !numeral.accept(U"Infinity") && !numeral.accept(U"-Infinity")) {
    numeral.accept(U"-");
    numeral.digits();
    if (numeral.accept(U".")) numeral.digits();
    if (numeral.accept(U"e") || numeral.accept(U"E")) {
      if (!numeral.accept(U"+")) numeral.accept(U"-");
      numeral.digits();
    }
  }
  a = Value::of_real(std::strtod(numeral.whole().c_str(), nullptr));
}

void read_array(Budget& budget, Value& a) { read_items(budget, a, parse_array); }

void read_code(Budget& budget, Value& a) { read_items(budget, a, parse_at_run_time); }

void make_pretty(Budget& budget, Value& a) {
  if (!a.is(Tag::pretty)) a = Value::make<Box>(Tag::pretty, budget, a);
}

void pretty_text(Budget& budget, Value& a) {
  if (a.is(Tag::string)) return;
  Value result = Text::make(budget);
  Display display([&](std::u32string_view piece) { result.as<Text>().append(piece); });
  display.pretty(a);
  display.flush();
  a = std::move(result);
}

}  // namespace burdiff::burlesque::vm::textual
