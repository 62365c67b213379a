#include "fuzz/targets/parser.h"

#include <algorithm>

#include "engines/bur/syntax/parser.h"
#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/same_tree.h"

namespace burdiff {
namespace {

/// Whether `c` is a character, and `text` starts with its one right encoding.
bool starts_with_character(std::string_view text, CodePoint c) {
  std::string encoded;
  append_utf8(encoded, c.value);
  const bool scalar = c.value < 0xD800 || (c.value >= 0xE000 && c.value < 0x110000);
  return scalar && encoded == text.substr(0, c.length);
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const CodePoint c = first_code_point(text);
    if (!starts_with_character(text, c)) return false;
    text.remove_prefix(c.length);
  }
  return true;
}

bool reads_only_true_characters(std::string_view bytes) {
  for (; !bytes.empty(); bytes.remove_prefix(1)) {
    const CodePoint c = first_code_point(bytes);
    if (c.length > 0 && !starts_with_character(bytes, c)) return false;
  }
  return true;
}

std::optional<std::string> check_rejection(const Source& source, const Rejection& rejection) {
  const auto breaks =
      std::count_if(source.text.begin(), source.text.end(), [](char c) { return c == '\n' || c == '\r'; });
  const auto [line, column] = rejection.position;
  if (line == 0 || column == 0 || line > breaks + 1) return "the rejection names no place in the file";
  if (!is_utf8(rejection.what())) return "the rejection is not UTF-8";
  return std::nullopt;
}

std::optional<std::string> check_round_trip(const bur::Program& program) {
  const std::string text = bur::print(program);
  try {
    if (bur::same_tree(program, bur::parse({"printed", text}))) return std::nullopt;
    return "printing and parsing changed the program:\n" + text;
  } catch (const Rejection& rejection) {
    return std::string("the printed program is rejected: ") + rejection.what();
  }
}

}  // namespace

std::optional<std::string> test_front_end(const Language& language, std::string_view bytes) {
  if (!reads_only_true_characters(bytes)) return "malformed UTF-8 was read as a character";
  const Source source{"input", decode(bytes)};
  if (!is_utf8(source.text)) return "the decoded text is not UTF-8";
  if (unescape(escape(bytes)) != bytes) return "escaping and unescaping changed the bytes";
  if (language.claims) language.claims(source.text);
  std::unique_ptr<Program> program;
  try {
    program = language.read(source);
  } catch (const Rejection& rejection) {
    return check_rejection(source, rejection);
  }
  static_cast<void>(program->dump());
  if (const auto* tree = dynamic_cast<const bur::Program*>(program.get())) return check_round_trip(*tree);
  return std::nullopt;
}

}  // namespace burdiff
