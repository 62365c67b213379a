#include "engines/hurgusburgus/syntax/parser.h"

#include <fmt/core.h>

#include <algorithm>

namespace burdiff::hurgusburgus {
namespace {

class Parser {
 public:
  Parser(const Source& source, bool with_positions)
      : source_(source), cursor_(source.text), with_positions_(with_positions) {}

  std::shared_ptr<const Code> whole() {
    auto code = sequence(0);
    if (cursor_.peek() != Cursor::kEnd) fail(cursor_.position(), "this '}' closes nothing");
    return code;
  }

 private:
  [[noreturn]] void fail(Position where, const std::string& why) const {
    throw Rejection(source_, where, why);
  }

  char32_t look() {
    while (is_white_space(cursor_.peek())) cursor_.take();
    return cursor_.peek();
  }

  std::shared_ptr<const Code> sequence(int depth) {
    Code code;
    while (look() != Cursor::kEnd && cursor_.peek() != '}') code.push_back(instruction(depth));
    return std::make_shared<const Code>(std::move(code));
  }

  Instruction instruction(int depth) {
    const Position start = cursor_.position();
    const char32_t symbol = cursor_.take();
    Instruction result{.symbol = static_cast<char>(symbol), .position = with_positions_ ? start : Position{}};
    if (symbol == '(') {
      result.byte = integer(start);
      close(')', start);
    } else if (symbol == '[') {
      while (look() != ']' && cursor_.peek() != Cursor::kEnd) {
        if (cursor_.peek() == ',') {
          cursor_.take();
        } else {
          result.bytes.push_back(integer(start));
        }
      }
      close(']', start);
    } else if (symbol == '{') {
      if (depth == kMaxNesting) fail(start, fmt::format("brackets nest more than {} deep", kMaxNesting));
      result.code = sequence(depth + 1);
      close('}', start);
    } else if (symbol == ')' || symbol == ']') {
      fail(start, fmt::format("this {} closes nothing", describe_character(symbol)));
    } else if (symbol > 127 || kOperators.find(result.symbol) == std::string_view::npos) {
      fail(start, describe_character(symbol) + " is not an instruction");
    }
    return result;
  }

  void close(char32_t bracket, Position opening) {
    if (look() == Cursor::kEnd) fail(opening, "this bracket is never closed");
    if (cursor_.peek() != bracket) fail_expecting(describe_character(bracket));
    cursor_.take();
  }

  [[noreturn]] void fail_expecting(const std::string& wanted) const {
    fail(cursor_.position(),
         fmt::format("expected {}, but found {}", wanted, describe_character(cursor_.peek())));
  }

  std::uint8_t integer(Position opening) {
    const auto at_digit = [&] { return cursor_.peek() >= '0' && cursor_.peek() <= '9'; };
    if (look() == Cursor::kEnd) fail(opening, "this bracket is never closed");
    if (!at_digit()) fail_expecting("an integer from 0 to 255");
    const Position start = cursor_.position();
    unsigned value = 0;
    while (at_digit()) {
      value = value * 10 + (cursor_.take() - '0');
      if (value > 255) fail(start, "this integer is above 255");
    }
    return static_cast<std::uint8_t>(value);
  }

  const Source& source_;
  Cursor cursor_;
  bool with_positions_;
};

}  // namespace

Program parse(const Source& source) {
  Program program;
  program.code = Parser(source, true).whole();
  return program;
}

std::shared_ptr<const Code> parse_at_run_time(std::string_view bytes) {
  if (std::any_of(bytes.begin(), bytes.end(), [](char c) { return (c & 0x80) != 0; })) return nullptr;
  try {
    return Parser({"", std::string(bytes)}, false).whole();
  } catch (const Rejection&) {
    return nullptr;
  }
}

Language language() {
  return {.name = "hurgusburgus", .extensions = {".hurg"}, .parse = [](const Source& source) {
            return std::make_unique<Program>(parse(source));
          }};
}

}  // namespace burdiff::hurgusburgus
