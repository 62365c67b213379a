// Built-ins that classify, split and read text.
#include <unicase.h>
#include <unictype.h>

#include <algorithm>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/built_ins.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

/// The pieces between separators, empty ones too.
template <typename Test>
std::vector<Value> split(Call call, Test is_separator) {
  const String& text = call.a.as<String>();
  call.machine.need_bytes(
      static_cast<double>(std::count_if(text.begin(), text.end(), is_separator) * sizeof(Value)));
  std::vector<Value> pieces{{String()}};
  for (const char32_t c : text) {
    if (is_separator(c)) {
      pieces.push_back({String()});
    } else {
      pieces.back().as<String>() += c;
    }
  }
  return pieces;
}

std::string trimmed(std::u32string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return to_utf8(String(text));
}

bool skip_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

void skip_digits(std::string_view& text) {
  if (!skip_one_of(text, "0123456789")) refuse("the text is no number");
  while (skip_one_of(text, "0123456789")) {
  }
}

Value read_items(Call call, std::optional<Items> (*parser)(std::u32string_view), const char* complaint) {
  call.machine.need_bytes(static_cast<double>(call.a.as<String>().size() * sizeof(Item)));
  const std::optional<Items> items = parser(call.a.as<String>());
  if (!items) refuse(complaint);
  return {call.machine.values_of(*items)};
}

}  // namespace

bool is_space(char32_t character) {
  return (character >= 9 && character <= 13) ||
         uc_is_general_category_withtable(character, UC_CATEGORY_MASK_Zs);
}

bool is_letter(char32_t character) { return uc_is_general_category_withtable(character, UC_CATEGORY_MASK_L); }

bool is_letter_or_number(char32_t character) {
  return uc_is_general_category_withtable(character, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_N);
}

Value step_character(char32_t character, int step) {
  if (character == (step < 0 ? 0 : 0x10FFFF)) refuse("there is no such character");
  return {static_cast<char32_t>(character + step)};
}

Value invert_case(Call call) {
  const char32_t c = call.a.as<char32_t>();
  const bool is_upper = uc_is_general_category_withtable(c, UC_CATEGORY_MASK_Lu | UC_CATEGORY_MASK_Lt);
  return {static_cast<char32_t>(is_upper ? uc_tolower(c) : uc_toupper(c))};
}

Value lines(Call call) {
  std::vector<Value> pieces = split(call, [](char32_t c) { return c == '\n'; });
  if (pieces.back().as<String>().empty()) pieces.pop_back();
  return {block_of(std::move(pieces))};
}

Value words(Call call) {
  std::vector<Value> pieces = split(call, is_space);
  std::erase_if(pieces, [](const Value& piece) { return piece.as<String>().empty(); });
  return {block_of(std::move(pieces))};
}

Value split_at_spaces(Call call) {
  return {block_of(split(call, [](char32_t c) { return c == ' '; }))};
}

Value parse_code(Call call) { return read_items(call, parse_at_run_time, "the text does not parse"); }
Value read_array(Call call) { return read_items(call, parse_array, "the text is no array"); }

Value read_double(Call call) {
  const std::string text = trimmed(call.a.as<String>());
  if (text != "NaN" && text != "Infinity" && text != "-Infinity") {
    std::string_view rest = text;
    skip_one_of(rest, "-");
    skip_digits(rest);
    if (skip_one_of(rest, ".")) skip_digits(rest);
    if (skip_one_of(rest, "eE")) {
      skip_one_of(rest, "+-");
      skip_digits(rest);
    }
    if (!rest.empty()) refuse("the text is no number");
  }
  return {std::strtod(text.c_str(), nullptr)};
}

Value read_int(Call call) {
  const std::string text = trimmed(call.a.as<String>());
  std::string_view rest = text;
  skip_one_of(rest, "-");
  skip_digits(rest);
  if (!rest.empty()) refuse("the text is no Int");
  call.machine.need_int_bits(static_cast<double>(text.size()) * 3.33);
  return {Int(text, 10)};
}

}  // namespace burdiff::burlesque::tree
