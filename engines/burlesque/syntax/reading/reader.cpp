#include "engines/burlesque/syntax/reading/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "engines/burlesque/syntax/parser.h"

namespace burdiff::burlesque {

Items Reader::program() {
  is_program_ = true;
  skip_spaces();
  Items items = until_closing();
  if (peek() == '}') throw Fault{at_, "this '}' closes nothing"};
  return items;
}

Items Reader::until_closing() {
  Items items;
  while (peek() != Cursor::kEnd && peek() != '}' && peek() != ' ') items.push_back(item());
  return items;
}

char32_t Reader::take() {
  const char32_t taken = peek();
  if (taken == Cursor::kEnd) return taken;
  rest_.remove_prefix(1);
  at_ = taken == '\n' || taken == '\r' ? Position{at_.line + 1, 1} : Position{at_.line, at_.column + 1};
  return taken;
}

void Reader::skip_spaces() {
  while (separates_items(peek())) take();
}

bool Reader::accept(std::u32string_view word) {
  if (!rest_.starts_with(word)) return false;
  for (std::size_t i = 0; i < word.size(); ++i) take();
  skip_spaces();
  return true;
}

void Reader::expect(std::u32string_view word) {
  if (!accept(word)) throw Fault{at_, describe_character(word[0]) + " must stand here"};
}

void Reader::deepen() {
  if (depth_ == kMaxNesting) throw Fault{at_, fmt::format("brackets nest more than {} deep", kMaxNesting)};
  ++depth_;
}

Item Reader::item() {
  const Position start = at_;
  std::optional<Item> result = shorthand();
  if (!result) result = plain_item();
  result->position = start;
  skip_spaces();
  return std::move(*result);
}

Item Reader::plain_item() {
  const Position start = at_;
  const char32_t first = peek();
  if (first == '{') return nested(&Reader::block);
  if (first == '"') return string();
  if (is_at_number()) return number(true);
  if (std::u32string_view(U",):@").find(first) != std::u32string_view::npos) return {Name{take()}};
  if (first == '\'') {
    take();
    if (peek() == Cursor::kEnd) throw Fault{start, "a character must follow this quote"};
    return {take()};
  }
  if (first != '(' && first != 'q') return name();
  accept({&first, 1});
  if (peek() == Cursor::kEnd || peek() == '}')
    throw Fault{start, "an item must follow this " + describe_character(first)};
  Items inner;
  inner.push_back(nested(&Reader::item));
  if (first == 'q') return {BlockLiteral{std::move(inner)}};
  if (take() != ')') throw Fault{start, "this '(' needs one item and then ')'"};
  return {Quotation{std::move(inner)}};
}

Item Reader::block() {
  const Position start = at_;
  expect(U"{");
  Items items = until_closing();
  if (!accept(U"}")) throw Fault{start, "this '{' is never closed"};
  return {BlockLiteral{std::move(items)}, start};
}

Item Reader::name() {
  const Position start = at_;
  Name name{take()};
  if (name.first == Cursor::kEnd || name.first == '}') throw Fault{start, "an item must stand here"};
  if (name.first == 'j' || name.first == 'J' || name.first == 'Q') return {name};
  name.second = take();
  // The line feed that ends a file is no part of the program.
  const bool ends_file = name.second == '\n' && rest_.empty() && is_program_;
  if (name.first == 0 || name.second == 0 || name.second == Cursor::kEnd || ends_file)
    throw Fault{start, describe_character(name.first) + " begins a name, which needs a second character"};
  return {name};
}

bool Reader::is_at_number() {
  if (peek() != '-') return is_at_digit();
  if (rest_.size() > minus_signs_end_) return false;
  const std::size_t signs = std::min(rest_.find_first_not_of('-'), rest_.size());
  if (!is_at_digit(signs)) minus_signs_end_ = rest_.size() - signs;
  return is_at_digit(signs);
}

Item Reader::number(bool with_exponent) {
  const Position start = at_;
  std::string text = peek() == '-' ? "-" : "";
  while (peek() == '-') take();
  const auto take_run = [&] {
    do text += static_cast<char>(take());
    while (is_at_digit());
  };
  take_run();
  if (peek() == '.' && is_at_digit(1)) {
    take_run();
    return {std::strtod(text.c_str(), nullptr), start};
  }
  IntLiteral integer{std::move(text)};
  if (with_exponent && peek() == 'e' && is_at_digit(1)) {
    constexpr std::uint64_t kSaturated = 1'000'000'000'000'000'000;
    for (take(); is_at_digit();)
      integer.exponent = std::min(integer.exponent * 10 + (take() - '0'), kSaturated);
  }
  return {std::move(integer), start};
}

Item Reader::string() {
  constexpr std::u32string_view kEscapes = U"\\ntr'";
  constexpr std::u32string_view kMeanings = U"\\\n\t\r\"";
  const Position start = at_;
  std::u32string text;
  for (take(); peek() != '"';) {
    if (peek() == Cursor::kEnd) throw Fault{start, "this string is never closed"};
    const bool is_escape = peek() == '\\' && kEscapes.find(peek(1)) != std::u32string_view::npos;
    if (is_escape) take();
    text += is_escape ? kMeanings[kEscapes.find(take())] : take();
  }
  take();
  return {std::move(text), start};
}

Item Reader::datum() {
  if (peek() == '[') return nested(&Reader::array);
  Item result{.position = at_};
  if (peek() == '"') {
    result = string();
  } else if (is_at_number()) {
    result = number(false);
  } else if (peek() == '\'' && peek(1) != '\'' && peek(2) == '\'') {
    take();
    result.form = take();
    take();
  } else {
    throw Fault{at_, "a datum must stand here"};
  }
  skip_spaces();
  return result;
}

Item Reader::array() {
  const Position start = at_;
  take();
  Items items;
  do {
    items.push_back(datum());
    while (peek() == ',' || peek() == ' ' || peek() == '\t') take();
  } while (peek() != ']');
  take();
  return {BlockLiteral{std::move(items)}, start};
}

}  // namespace burdiff::burlesque
