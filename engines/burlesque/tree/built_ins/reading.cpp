// Built-ins that read numbers, data and code from text.
#include <algorithm>
#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/built_ins/rows.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

/// A number's text, in any matched parentheses and white space.
class Numeral {
 public:
  explicit Numeral(std::u32string_view text) : text_(text) {
    for (trim(); text_.starts_with('(') && text_.ends_with(')'); trim())
      text_ = text_.substr(1, text_.size() - 2);
    is_negative_ = skip(U"-");
    trim();
  }

  Value as_int(const Machine& machine) {
    const std::optional<Int> number = whole(machine);
    if (!number) refuse("the text is no Int");
    return {is_negative_ ? Int(-*number) : *number};
  }

  Value as_double(const Machine& machine) {
    const double sign = is_negative_ ? -1 : 1;
    if (const std::optional<Int> number = whole(machine)) return {sign * to_double({*number})};
    const std::string text = to_utf8(String(text_));
    if (text != "NaN" && text != "Infinity") {
      skip_digits();
      if (skip(U".")) skip_digits();
      if (skip(U"eE")) {
        skip(U"+-");
        skip_digits();
      }
      if (!text_.empty()) refuse("the text is no number");
    }
    return {sign * std::strtod(text.c_str(), nullptr)};
  }

 private:
  void trim() {
    while (!text_.empty() && separates_items(text_.front())) text_.remove_prefix(1);
    while (!text_.empty() && separates_items(text_.back())) text_.remove_suffix(1);
  }

  bool skip(std::u32string_view characters) {
    if (text_.empty() || characters.find(text_.front()) == std::u32string_view::npos) return false;
    text_.remove_prefix(1);
    return true;
  }

  void skip_digits() {
    const std::size_t count = std::min(text_.find_first_not_of(U"0123456789"), text_.size());
    if (count == 0) refuse("the text is no number");
    text_.remove_prefix(count);
  }

  [[nodiscard]] std::optional<Int> whole(const Machine& machine) const {
    const bool is_hex = text_.starts_with(U"0x") || text_.starts_with(U"0X");
    const bool is_octal = text_.starts_with(U"0o") || text_.starts_with(U"0O");
    const std::u32string_view digits = text_.substr(is_hex || is_octal ? 2 : 0);
    const char32_t* allowed = is_hex ? U"0123456789abcdefABCDEF" : is_octal ? U"01234567" : U"0123456789";
    if (digits.empty() || digits.find_first_not_of(allowed) != std::u32string_view::npos) return std::nullopt;
    machine.need_int_bits(static_cast<double>(digits.size()) * 3.33);
    return Int(to_utf8(String(digits)), is_hex ? 16 : is_octal ? 8 : 10);
  }

  std::u32string_view text_;
  bool is_negative_ = false;
};

const String& text_to_parse(Call c) {
  c.machine.need_bytes(static_cast<double>(length_of(c.a) * sizeof(Item)));
  return c.a.as<String>();
}

Value read_code(Call c) {
  const std::optional<Items> items = parse_text(text_to_parse(c));
  if (!items) refuse("the text does not parse");
  return {c.machine.values_of(*items)};
}

Value read_datum(Call c) {
  const std::optional<Item> item = parse_datum(text_to_parse(c));
  if (!item) refuse("the text is no array or other datum");
  return c.machine.value_of(*item);
}

}  // namespace

Topic reading_topic() {
  const std::vector<const char*> one{R"("12")", R"("2.5")"};
  const std::vector<const char*> two{R"("12" "5")", R"(3 "3")"};
  return {"Reading",
          {
              {"ri",
               "String",
               [](Call c) { return Numeral(c.a.as<String>()).as_int(c.machine); },
               "The Int that it spells",
               {R"("12")", R"("305")"}},
              {"ri", "Int", unchanged, "Unchanged"},
              {"ri", "Double", "av"},
              {"rd",
               "String",
               [](Call c) { return Numeral(c.a.as<String>()).as_double(c.machine); },
               "The Double that it spells",
               {R"("1.5")", R"("20.25")"}},
              {"rd", "Num", [](Call c) { return Value{to_double(c.a)}; }, "As a Double"},
              {"td", "String, Num", "rd", "", one},
              {"ti", "String, Int", "ri", "", {R"("12")", R"("305")"}},
              {"ti", "Double", "pd"},
              {"ti", "Block", "im"},
              {"ra", "String", read_datum, "The datum at its start", {R"("[1,2]")", R"("[3, 4.5]")"}},
              {"ps", "String", read_code, "A Block of the items that it spells", {R"("1 2")", R"("'a 2.5")"}},
              {"PI", "String", "ps-]", "", one},
              {"PI", "~Int", "", "Otherwise nothing"},
              {"|i", "~String", "PI?i", "", one},
              {"|d", "~String", "PI?d", "", one},
              {"|+", "~Any Any", "PIjPIj?+", "", two},
              {"|-", "~Any Any", "PIjPIj?-", "", two},
              {"|*", "~Any Any", "PIjPIj?*", "", two},
              {"|/", "~Any Any", "PIjPIj?/", "", two},
              {"|=", "~Any Any", "PIjPIj==", "", two},
              {"|<", "~Any Any", "PIjPIj.<", "", two},
              {"|>", "~Any Any", "PIjPIj.>", "", two},
              {"|l", "~Any Any", "PIjPIj<=", "", two},
              {"|g", "~Any Any", "PIjPIj>=", "", two},
          }};
}

}  // namespace burdiff::burlesque::tree
