// Numbers, data and code out of text.
#include <cstdlib>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/literals.h"
#include "engines/burlesque/vm/rules/rules.h"
#include "engines/burlesque/vm/wide.h"

namespace burdiff::burlesque::vm {
namespace {

/// Takes a String apart as a number. It starts inside the parentheses and after the sign.
class Numeral {
 public:
  explicit Numeral(const Value& string) : rest_(characters_of(string)) {
    for (trim(); rest_.size() > 1 && rest_.front() == '(' && rest_.back() == ')'; trim()) {
      rest_ = rest_.substr(1, rest_.size() - 2);
    }
    is_negative_ = rest_.starts_with('-');
    rest_.remove_prefix(is_negative_ ? 1 : 0);
    trim();
  }

  Value as_int(Budget& budget) {
    const Value number = whole_in(budget, take_base());
    return is_negative_ ? integer::with(integer::subtract, budget, Value(), number) : number;
  }

  double as_real(Budget& budget) {
    const int base = take_base();
    const double number = base == 10 ? decimal_real() : integer::to_real(whole_in(budget, base));
    return is_negative_ ? -number : number;
  }

 private:
  [[noreturn]] static void refuse() { bad_arguments("the text is no number"); }

  void trim() {
    while (!rest_.empty() && separates_items(rest_.front())) rest_.remove_prefix(1);
    while (!rest_.empty() && separates_items(rest_.back())) rest_.remove_suffix(1);
  }

  int take_base() {
    const int base = accept(U"0x") || accept(U"0X") ? 16 : accept(U"0o") || accept(U"0O") ? 8 : 10;
    taken_.clear();
    return base;
  }

  Value whole_in(Budget& budget, int base) {
    take_digits(base);
    if (!rest_.empty()) refuse();
    if (base == 10) return integer::from_decimal(budget, taken_);
    return integer::compute(budget, [&](mpz_ptr number) { mpz_set_str(number, taken_.c_str(), base); });
  }

  double decimal_real() {
    if (!accept(U"NaN") && !accept(U"Infinity")) {
      take_digits();
      if (accept(U".")) take_digits();
      if (accept(U"e") || accept(U"E")) {
        if (!accept(U"+")) accept(U"-");
        take_digits();
      }
    }
    if (!rest_.empty()) refuse();
    return std::strtod(taken_.c_str(), nullptr);
  }

  bool accept(std::u32string_view word) {
    if (!rest_.starts_with(word)) return false;
    take(word.size());
    return true;
  }

  void take_digits(int base = 10) {
    constexpr std::u32string_view kDigits = U"0123456789abcdefABCDEF";
    const std::size_t count =
        std::min(rest_.find_first_not_of(base == 16 ? kDigits : kDigits.substr(0, base)), rest_.size());
    if (count == 0) refuse();
    take(count);
  }

  void take(std::size_t count) {
    for (const char32_t c : rest_.substr(0, count)) taken_ += static_cast<char>(c);
    rest_.remove_prefix(count);
  }

  std::u32string_view rest_;
  bool is_negative_ = false;
  /// In ASCII.
  std::string taken_;
};

template <typename Syntax>
Syntax parsed(const Budget& budget, const Value& string,
              std::optional<Syntax> (*parser)(std::u32string_view)) {
  // The syntax tree is short-lived, but far larger than the text.
  budget.require(length_of(string) * sizeof(Item) / 2);
  std::optional<Syntax> syntax = parser(characters_of(string));
  if (!syntax) bad_arguments("the text does not parse");
  return std::move(*syntax);
}

}  // namespace

Rows reading_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"ri", "String", [](Budget& budget, Value& a) { a = Numeral(a).as_int(budget); }},
      {"ri", "Int", keep_as_it_is},
      {"rd", "String", [](Budget& budget, Value& a) { a = Value::of_real(Numeral(a).as_real(budget)); }},
      {"ra", "String",
       [](Budget& budget, Value& a) { a = value_of(budget, parsed(budget, a, parse_datum)); }},
      {"ps", "String", [](Budget& budget, Value& a) { a = block_of(budget, parsed(budget, a, parse_text)); }},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
