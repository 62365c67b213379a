#include "engines/typed_bur/syntax/reading/form.h"

#include <fmt/core.h>

#include <array>
#include <charconv>

namespace burdiff::typed_bur {
namespace {

constexpr std::string_view kEscapes = "n0tra\\\"'";
constexpr std::array<char, 8> kEscaped{'\n', '\0', '\t', '\r', '\a', '\\', '"', '\''};

bool is_one_of(char32_t c, std::string_view set) {
  return c < 128 && set.find(static_cast<char>(c)) != std::string_view::npos;
}
bool ends_name(char32_t c) { return c == Cursor::kEnd || is_white_space(c) || is_one_of(c, "()[]\""); }

class Reader {
 public:
  explicit Reader(const Source& source) : source_(source), cursor_(source.text) {}

  Forms whole() {
    Forms forms;
    while (look() != Cursor::kEnd) forms.push_back(form(0));
    return forms;
  }

 private:
  [[noreturn]] void fail(Position where, const std::string& why) const {
    throw Rejection(source_, where, why);
  }

  char32_t look() {
    for (bool in_comment = false; cursor_.peek() != Cursor::kEnd; cursor_.take()) {
      in_comment = (in_comment && !is_one_of(cursor_.peek(), "\r\n")) || cursor_.rest().starts_with("//");
      if (!in_comment && !is_white_space(cursor_.peek())) break;
    }
    return cursor_.peek();
  }

  Form form(int depth) {
    Form result{.position = cursor_.position(), .source = &source_};
    const char32_t first = cursor_.peek();
    if (!is_one_of(first, "([@")) {
      atom(result);
      if (result.is("#") && cursor_.peek() == '(' && depth < kMaxNesting)
        result.inside.push_back(form(depth + 1));
      return result;
    }
    if (depth == kMaxNesting)
      fail(result.position, fmt::format("brackets nest more than {} deep", kMaxNesting));
    result.text = static_cast<char>(cursor_.take());
    result.kind = first == '(' ? Form::Kind::list : first == '[' ? Form::Kind::block : Form::Kind::pointer;
    if (first == '@') {
      if (ends_name(cursor_.peek()) && !is_one_of(cursor_.peek(), "(["))
        fail(result.position, "a name or a type must follow '@'");
      result.inside.push_back(form(depth + 1));
      return result;
    }
    while (look() != (first == '(' ? U')' : U']')) {
      if (cursor_.peek() == Cursor::kEnd) fail(result.position, "this '" + result.text + "' is never closed");
      result.inside.push_back(form(depth + 1));
    }
    cursor_.take();
    return result;
  }

  void atom(Form& result) {
    const std::string_view start = cursor_.rest();
    const char32_t first = cursor_.take();
    if (is_one_of(first, ")]"))
      fail(result.position, describe_character(first) + " has no bracket of its kind to close");
    if (first == '"') {
      string(result);
    } else if (first == '\'') {
      character(result);
    } else {
      while (!ends_name(cursor_.peek()) && !cursor_.rest().starts_with("//")) cursor_.take();
    }
    result.text = start.substr(0, start.size() - cursor_.rest().size());
    if (result.is(Form::Kind::name)) read_number(result);
  }

  char escaped() { return kEscaped.at(kEscapes.find(static_cast<char>(cursor_.take()))); }

  void string(Form& result) {
    result.kind = Form::Kind::string;
    while (cursor_.peek() != '"') {
      const Position here = cursor_.position();
      const char32_t c = cursor_.take();
      if (c == Cursor::kEnd) fail(result.position, "this string is never closed");
      if (c != '\\') {
        append_utf8(result.meaning, c);
      } else if (is_one_of(cursor_.peek(), kEscapes)) {
        result.meaning += escaped();
      } else {
        fail(here, R"(the escapes are \n, \t, \r, \a, \0, \\, \" and \')");
      }
    }
    cursor_.take();
  }

  void character(Form& result) {
    if (cursor_.peek() == Cursor::kEnd) fail(result.position, "a character must follow this quote");
    result.kind = Form::Kind::number;
    result.value = cursor_.take();
    if (result.value == '\\' && is_one_of(cursor_.peek(), kEscapes))
      result.value = static_cast<unsigned char>(escaped());
    result.meaning = cursor_.peek() == 's' ? "Char16" : "Char8";
    if (cursor_.peek() == 's') cursor_.take();
    if (!ends_name(cursor_.peek()) && !cursor_.rest().starts_with("//"))
      fail(result.position, "a character literal is a quote and one character, as in 'a");
  }

  const Source& source_;
  Cursor cursor_;
};

}  // namespace

void read_number(Form& form) {
  if (!is_one_of(static_cast<unsigned char>(form.text[0]), "-0123456789")) return;
  std::string spelling = form.text;
  if (!spelling.ends_with('_') && !spelling.starts_with("-_")) std::erase(spelling, '_');
  std::string_view rest = spelling;
  const bool negative = rest.starts_with('-');
  rest.remove_prefix(negative ? 1 : 0);
  const int base = rest.starts_with("0x") ? 16 : rest.starts_with("0o") ? 8 : rest.starts_with("0b") ? 2 : 10;
  rest.remove_prefix(base == 10 ? 0 : 2);
  std::uint32_t value = UINT32_MAX;
  const char* end = std::from_chars(rest.begin(), rest.end(), value, base).ptr;
  const std::string_view suffix(end, rest.end());
  if (end == rest.begin() || !(suffix.empty() || suffix == "s" || suffix == "i" || suffix == "is")) return;
  form.kind = Form::Kind::number;
  form.value = negative ? -std::int64_t{value} : value;
  form.meaning = std::string(suffix.starts_with('i') ? "I" : "U") + (suffix.ends_with('s') ? "16" : "8");
}

Forms read_forms(const Source& source) { return Reader(source).whole(); }

void fault(const Form& form, std::string cause) { throw Fault{&form, std::move(cause)}; }

void require_shape(const Form& list, std::size_t least, std::size_t most, std::string_view usage) {
  if (list.inside.size() < least + 1 || list.inside.size() - 1 > most)
    fault(list, fmt::format("this is written {}", usage));
}

const Form& require(const Form& form, Form::Kind kind) {
  constexpr std::array kNames{"a name",        "a number",       "a string",
                              "a list in ( )", "a block in [ ]", "a pointer"};
  if (!form.is(kind))
    fault(form, fmt::format("expected {}, but found {}", kNames.at(static_cast<std::size_t>(kind)),
                            quoted_name(form.text)));
  return form;  // NOLINT(bugprone-return-const-ref-from-parameter): forms live as long as their file
}

std::string quoted_name(std::string_view name) { return "'" + escape(name.substr(0, 60)) + "'"; }

}  // namespace burdiff::typed_bur
