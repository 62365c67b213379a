#include "engines/burlesque/syntax/parser.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace burdiff::burlesque {
namespace {

struct Fault {
  Position position;
  std::string cause;
};

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }

/// It reads code points, not UTF-8, because a String made at run time may hold surrogates.
class Parser {
 public:
  explicit Parser(std::u32string_view text) : rest_(text) {}

  Items whole() {
    Items items;
    while (look() != Cursor::kEnd) item(items, 0);
    return items;
  }

  Items whole_array() {
    if (look() != '[') throw Fault{};
    Items items = array(0);
    if (look() != Cursor::kEnd) throw Fault{};
    return items;
  }

 private:
  [[nodiscard]] char32_t peek(std::size_t ahead = 0) const {
    return ahead < rest_.size() ? rest_[ahead] : Cursor::kEnd;
  }

  char32_t take() {
    const char32_t taken = peek();
    if (taken == Cursor::kEnd) return taken;
    rest_.remove_prefix(1);
    at_ = taken == '\n' || taken == '\r' ? Position{at_.line + 1, 1} : Position{at_.line, at_.column + 1};
    return taken;
  }

  char32_t look() {
    while (is_white_space(peek())) take();
    return peek();
  }

  void open(int depth) {
    if (depth == kMaxNesting) throw Fault{at_, fmt::format("brackets nest more than {} deep", kMaxNesting)};
    take();
  }

  void item(Items& items, int depth) {
    const Position start = at_;
    const char32_t first = peek();
    if (first != '{' && first != '(' && first != ')') return atom(items);
    open(depth);
    Items inner;
    if (first == '{') {
      while (look() != '}' && peek() != Cursor::kEnd) item(inner, depth + 1);
      if (take() != '}') throw Fault{start, "this '{' is never closed"};
    } else {
      if (look() == Cursor::kEnd) throw Fault{start, "an item must follow this bracket"};
      item(inner, depth + 1);
    }
    if (first == '(') {
      if (inner.size() != 1 || look() != ')') throw Fault{start, "this '(' needs one item and then ')'"};
      take();
      items.push_back({Quotation{std::move(inner)}, start});
      return;
    }
    items.push_back({BlockLiteral{std::move(inner)}, start});
    if (first == ')') items.push_back({Name{'m', '['}, start});
  }

  void atom(Items& items) {
    if (literal(items)) return;
    const Position start = at_;
    Name name{take()};
    if (name.first == '}') throw Fault{start, "this '}' closes nothing"};
    if (name.first != 'j' && name.first != 'J') name.second = take();
    const bool is_short = name.first != 'j' && name.first != 'J' && name.second == 0;
    if (name.first == 0 || is_short || name.second == Cursor::kEnd || is_white_space(name.second)) {
      throw Fault{start, describe_character(name.first) + " begins a name, which needs a second character"};
    }
    items.push_back({name, start});
  }

  bool literal(Items& items) {
    const Position start = at_;
    if (is_digit(peek()) || (peek() == '-' && is_digit(peek(1)))) {
      items.push_back(number());
    } else if (peek() == '"') {
      items.push_back({string(), start});
    } else if (peek() == '\'') {
      take();
      if (peek() == Cursor::kEnd) throw Fault{start, "a character must follow this quote"};
      items.push_back({take(), start});
    } else {
      return false;
    }
    return true;
  }

  Item number() {
    const Position start = at_;
    std::string text;
    const auto take_run = [&] {
      do text += static_cast<char>(take());
      while (is_digit(peek()));
    };
    take_run();
    if (peek() == '.' && is_digit(peek(1))) {
      take_run();
      return {std::strtod(text.c_str(), nullptr), start};
    }
    IntLiteral integer{std::move(text)};
    if (peek() == 'e' && is_digit(peek(1))) {
      constexpr std::uint64_t kSaturated = 1'000'000'000'000'000'000;
      for (take(); is_digit(peek());)
        integer.exponent = std::min(integer.exponent * 10 + (take() - '0'), kSaturated);
    }
    return {std::move(integer), start};
  }

  std::u32string string() {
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
    return text;
  }

  Items array(int depth) {
    Items items;
    for (open(depth); look() != ']';) {
      if (peek() == ',') {  // NOLINT(bugprone-branch-clone)
        take();
      } else if (peek() == '[') {
        items.push_back({BlockLiteral{array(depth + 1)}});
      } else if (!literal(items)) {
        throw Fault{};
      } else if (std::holds_alternative<char32_t>(items.back().form) && peek() == '\'') {
        take();  // In an array, a Char may have a closing quote.
      }
    }
    take();
    return items;
  }

  std::u32string_view rest_;
  Position at_{1, 1};
};

std::optional<Items> try_parsing(std::u32string_view text, Items (Parser::*rule)()) {
  try {
    Parser parser(text);
    return (parser.*rule)();
  } catch (const Fault&) {
    return std::nullopt;
  }
}

}  // namespace

std::u32string code_points(std::string_view bytes) {
  std::u32string text;
  for (Cursor cursor(bytes); cursor.peek() != Cursor::kEnd;) text += cursor.take();
  return text;
}

Program parse(const Source& source) {
  Program program;
  try {
    program.items = Parser(code_points(source.text)).whole();
  } catch (const Fault& fault) {
    throw Rejection(source, fault.position, fault.cause);
  }
  return program;
}

std::optional<Items> parse_at_run_time(std::u32string_view text) { return try_parsing(text, &Parser::whole); }

std::optional<Items> parse_array(std::u32string_view text) { return try_parsing(text, &Parser::whole_array); }

Language language() {
  return {.name = "burlesque",
          .extensions = {".blsq"},
          .parse = [](const Source& source) { return std::make_unique<Program>(parse(source)); },
          .prompt = "blsq ) "};
}

}  // namespace burdiff::burlesque
