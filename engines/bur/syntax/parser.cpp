#include "engines/bur/syntax/parser.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <unordered_map>

namespace burdiff::bur {

bool is_name_character(char32_t c) {
  switch (c) {
    case '~':
    case '@':
    case '#':
    case U'‽':
    case '`':
    case '!':
    case '?':
    case '*':
    case '$':
    case ';':
    case '\\':
    case Cursor::kEnd: return false;
    default: return true;
  }
}

namespace {

constexpr std::string_view kDamagedInterrobang =
    "a '‽' here was damaged by the file's encoding; type it again and save the file as UTF-8";

/// Whether the text holds what is left of a '‽' that was read as Windows-1252, Latin-1 or Mac Roman, or
/// that a converter replaced.
bool holds_mojibake(std::string_view text) {
  for (const std::string_view remains : {"â€½", "â\u0080½", "‚ÄΩ", "\uFFFD"}) {
    if (text.find(remains) != std::string_view::npos) return true;
  }
  return false;
}

bool is_number(std::string_view text) {
  const auto skip_one_of = [&](std::string_view choices) {
    const bool found = !text.empty() && choices.find(text[0]) != std::string_view::npos;
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto skip_digits = [&] {
    const std::size_t before = text.size();
    while (!text.empty() && text[0] >= '0' && text[0] <= '9') text.remove_prefix(1);
    return before - text.size();
  };
  skip_one_of("+-");
  std::size_t digits = skip_digits();
  if (skip_one_of(".")) digits += skip_digits();
  if (digits == 0) return false;
  if (skip_one_of("eE")) {
    skip_one_of("+-");
    if (skip_digits() == 0) return false;
  }
  return text.empty();
}

double nearest_double(const std::string& text) {
  double value = 0;
  const auto result =
      std::from_chars(text.data() + (text[0] == '+' ? 1 : 0), text.data() + text.size(), value);
  // from_chars does not tell overflow from underflow.
  return result.ec == std::errc{} ? value : std::strtod(text.c_str(), nullptr);
}

std::string in_quotes(std::string_view name) {
  constexpr std::size_t kLongest = 60;
  return "'" + escape(name.substr(0, kLongest)) + (name.size() > kLongest ? "...'" : "'");
}

class Parser {
 public:
  explicit Parser(const Source& source) : source_(source), cursor_(source.text) { skip_dropped(); }

  Program parse_program() {
    if (peek() == Cursor::kEnd) reject({1, 1}, "the file holds no program; the shortest one is '~@,;'");
    while (peek() != Cursor::kEnd) parse_function();
    const auto main = functions_.find(",");
    if (main == functions_.end()) reject({1, 1}, "there is no main function; define one with '~@,'");
    program_.main = main->second;
    return std::move(program_);
  }

 private:
  [[noreturn]] void reject(Position position, std::string_view cause) const {
    throw Rejection(source_, position, std::string(cause));
  }

  [[noreturn]] void reject_here(std::string_view expected) const {
    const std::string found = peek() == Cursor::kEnd ? "the end of the file" : describe_character(peek());
    reject(cursor_.position(), fmt::format("expected {}, found {}", expected, found));
  }

  /// Comments and white space vanish even inside a token, so they are skipped after every character.
  void skip_dropped() {
    for (;;) {
      const char32_t c = peek();
      if (c > '"' && c < 0x80) return;
      if (c == '"' || c == U'“') {
        skip_comment(c == '"' ? U'"' : U'”');
      } else if (c == ' ' || is_white_space(c)) {
        cursor_.take();
      } else {
        return;
      }
    }
  }

  void skip_comment(char32_t closer) {
    const Position start = cursor_.position();
    cursor_.take();
    for (char32_t c = cursor_.take(); c != closer; c = cursor_.take()) {
      if (c == Cursor::kEnd) reject(start, "this comment is never closed by " + describe_character(closer));
    }
  }

  [[nodiscard]] char32_t peek() const { return cursor_.peek(); }

  char32_t take() {
    const char32_t c = cursor_.take();
    skip_dropped();
    return c;
  }

  bool accept(char32_t c) {
    if (peek() != c) return false;
    take();
    return true;
  }

  void expect(char32_t c, std::string_view expected) {
    if (!accept(c)) reject_here(expected);
  }

  std::string parse_name(std::string_view expected) {
    std::string name;
    while (is_name_character(peek())) append_utf8(name, take());
    if (name.empty()) reject_here(expected);
    return name;
  }

  void parse_function() {
    Function function;
    function.position = cursor_.position();
    expect('~', "a function definition, '~@NAME'");
    if (!accept('@')) reject(function.position, "only function definitions, '~@NAME', may stand here");
    function.name = parse_name("a function name");
    if (peek() == '*' && holds_mojibake(function.name)) reject(function.position, kDamagedInterrobang);
    const auto [entry, is_new] = functions_.emplace(function.name, program_.functions.size());
    if (!is_new) {
      reject(function.position,
             fmt::format("function {} is already defined on line {}", in_quotes(function.name),
                         program_.functions[entry->second].position.line));
    }
    body_.clear();
    while (!accept(';')) {
      if (peek() == Cursor::kEnd) {
        reject(function.position,
               fmt::format("function {} is never closed by ';'", in_quotes(function.name)));
      }
      const Position position = cursor_.position();
      body_.push_back({parse_operation(position), position});
    }
    function.body = body_;
    program_.functions.push_back(std::move(function));
  }

  Operation parse_operation(Position start) {
    if (accept('#')) return parse_push(start);
    if (accept('~')) return parse_variable(start);
    if (accept('`')) return parse_divide();
    if (accept('?')) {
      if (comparison_here()) reject(start, kDamagedInterrobang);
      return Fetch{};
    }
    if (accept('@')) return Call{parse_callee(start, '@', "'@' after the function's name")};
    if (accept(U'‽')) {
      const std::optional<Comparison> comparison = comparison_here();
      if (!comparison) reject_here("a comparison, one of = ( ) [ ]");
      take();
      return CallIf{*comparison, parse_callee(start, '*', "'*' after the function's name")};
    }
    if (accept('!')) {
      const bool line_feed = accept('v');
      return Print{accept('.'), line_feed};
    }
    if (peek() > 0x7F && holds_mojibake(cursor_.rest().substr(0, 7))) reject(start, kDamagedInterrobang);
    reject_here("an instruction or ';'");
  }

  [[nodiscard]] std::optional<Comparison> comparison_here() const {
    switch (peek()) {
      case '=': return Comparison::equal;
      case '(': return Comparison::greater;
      case ')': return Comparison::less;
      case '[': return Comparison::greater_equal;
      case ']': return Comparison::less_equal;
      default: return std::nullopt;
    }
  }

  Push parse_push(Position start) {
    const std::string text = parse_name("a number");
    if (!is_number(text)) reject(start, in_quotes(text) + " is not a number");
    expect('!', "'!' after the number");
    const double value = nearest_double(text);
    if (std::isinf(value)) reject(start, in_quotes(text) + " is too large for a double");
    return {value};
  }

  Operation parse_variable(Position start) {
    if (peek() == '@') reject(start, "definitions do not nest; is a ';' missing before this one?");
    accept('\\');
    expect('$', "'$' and a variable's name");
    std::string name = parse_name("a variable's name");
    const auto [entry, is_new] = variables_.try_emplace(name, program_.variables.size());
    if (is_new) program_.variables.push_back(std::move(name));
    if (accept('?')) return Store{entry->second};
    expect('!', "'!' or '?' after the variable's name");
    return Load{entry->second};
  }

  Divide parse_divide() {
    if (!accept('1')) return {false};
    expect('1', "'`114'");
    expect('4', "'`114'");
    return {true};
  }

  std::uint32_t parse_callee(Position start, char32_t closer, std::string_view expected) {
    const std::string name = parse_name("a function name");
    expect(closer, expected);
    const auto entry = functions_.find(name);
    if (entry == functions_.end()) {
      reject(start, fmt::format("no function {} is defined above this call", in_quotes(name)));
    }
    return entry->second;
  }

  const Source& source_;
  Cursor cursor_;
  Program program_;
  std::vector<Instruction> body_;  // Reused, so that each body is allocated once, at its final size.
  std::unordered_map<std::string, std::uint32_t> functions_;
  std::unordered_map<std::string, std::uint32_t> variables_;
};

}  // namespace

Program parse(const Source& source) { return Parser(source).parse_program(); }

Language language() {
  return {.name = "bur",
          .extensions = {".bur"},
          .parse = [](const Source& source) { return std::make_unique<Program>(parse(source)); },
          .comment_open = "\"",
          .comment_close = "\""};
}

}  // namespace burdiff::bur
